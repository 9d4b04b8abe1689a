//! Draws a checked program's points-to graph in Graphviz's language: a node for each pool and
//! function set, and an edge for each pointer in an element.

use std::collections::BTreeSet;
use std::fmt::Write;

use cranelift_entity::SecondaryMap;

use crate::check::tree::{self, Callee, ExprKind};
use crate::check::types::{RegionId, Type, TypeId, Types};
use crate::program::Program;

impl Program {
    /// The points-to graph, for Graphviz. Pools that a function makes are grouped under its name.
    pub fn to_dot(&self) -> String {
        let program = &*self.checked;
        let arguments = region_arguments(program);
        let mut out = String::from("digraph pools {\n  rankdir=LR;\n  node [shape=box, style=\"rounded,filled\"];\n");
        let mut pools = program.pools.clone();
        pools.iter().for_each(|&pool| write_pool(&mut out, &program.types, pool, "  "));
        for (id, function) in program.functions.iter() {
            let own: Vec<RegionId> = function.scopes.values().flat_map(|scope| scope.pools.clone()).collect();
            if !own.is_empty() {
                _ = writeln!(out, "  subgraph cluster_{id} {{\n    label=\"{}\";", function.name);
                own.iter().for_each(|&pool| write_pool(&mut out, &program.types, pool, "    "));
                out += "  }\n";
                pools.extend(own);
            }
        }
        for (id, set) in program.sets.iter() {
            let members: Vec<&str> = set.members.iter().map(|&member| &*program.functions[member].name).collect();
            _ = writeln!(out, "  {id} [label=\"{}\", shape=ellipse, fillcolor=white];", members.join("\\n"));
        }
        for pool in pools {
            for (path, ty) in pointers(&program.types, program.types.element(pool)) {
                let targets: Vec<String> = match program.types[ty] {
                    Type::Pointer(pointer) => {
                        pools_behind(&arguments, pointer.region).iter().map(RegionId::to_string).collect()
                    }
                    Type::Function { set, .. } => vec![set.to_string()],
                    _ => Vec::new(),
                };
                targets.iter().for_each(|target| _ = writeln!(out, "  {pool} -> {target} [label=\"{path}\"];"));
            }
        }
        out + "}\n"
    }
}

fn write_pool(out: &mut String, types: &Types, pool: RegionId, indent: &str) {
    let mut element = types.element(pool);
    let mut suffix = String::new();
    while let Type::Array(item, length) = types[element] {
        (element, suffix) = (item, format!("{suffix}[{length}]"));
    }
    let (holds, colour) = match &types[element] {
        Type::Unknown => ("Unknown".to_owned(), "mistyrose"),
        Type::Number(number) => (number.name().to_owned(), "aliceblue"),
        Type::Struct(id, _) => (format!("struct {}", types.structs[*id].name), "aliceblue"),
        _ => ("pointer".to_owned(), "aliceblue"),
    };
    _ = writeln!(out, "{indent}{pool} [label=\"{}\\n{holds}{suffix}\", fillcolor={colour}];", types.regions[pool].name);
}

/// The pointers in an element, each with the path of fields to it. A struct type that occurs in it
/// many times is followed once.
fn pointers(types: &Types, element: TypeId) -> Vec<(String, TypeId)> {
    let (mut found, mut seen, mut work) = (Vec::new(), BTreeSet::new(), vec![(String::new(), element)]);
    while let Some((path, ty)) = work.pop() {
        match types[ty] {
            _ if !types.has_pointers(ty) => {}
            Type::Array(item, _) => work.push((path + "[]", item)),
            Type::Struct(..) if seen.insert(ty) => {
                let dot = if path.is_empty() { "" } else { "." };
                work.extend(
                    types.fields(ty).iter().rev().map(|field| (format!("{path}{dot}{}", field.name), field.ty)),
                );
            }
            Type::Struct(..) => {}
            _ => found.push((path, ty)),
        }
    }
    found
}

/// For each region parameter, what calls pass for it. It is `None` for a pool.
fn region_arguments(program: &tree::Program) -> SecondaryMap<RegionId, Option<BTreeSet<RegionId>>> {
    let mut arguments = SecondaryMap::new();
    program
        .functions
        .values()
        .flat_map(|function| &function.regions)
        .for_each(|&parameter| arguments[parameter] = Some(BTreeSet::new()));
    for statement in program.functions.values().flat_map(|function| &function.body) {
        statement.walk(&mut |expr| {
            let ExprKind::Call(call) = &expr.kind else { return };
            let callees = match &call.callee {
                Callee::Direct(callee) => std::slice::from_ref(callee),
                Callee::Indirect(pointer) => {
                    let Type::Function { set, .. } = program.types[pointer.ty] else { return };
                    &program.sets[set].members
                }
            };
            for (&parameter, &argument) in
                callees.iter().flat_map(|&callee| program.functions[callee].regions.iter().zip(&call.regions))
            {
                arguments[parameter].iter_mut().for_each(|passed| _ = passed.insert(argument));
            }
        });
    }
    arguments
}

/// The pools that a region can stand for.
fn pools_behind(
    arguments: &SecondaryMap<RegionId, Option<BTreeSet<RegionId>>>,
    region: RegionId,
) -> BTreeSet<RegionId> {
    let (mut seen, mut work) = (BTreeSet::from([region]), vec![region]);
    while let Some(region) = work.pop() {
        work.extend(arguments[region].iter().flatten().filter(|&&argument| seen.insert(argument)));
    }
    seen.retain(|&region| arguments[region].is_none());
    seen
}

#[cfg(test)]
mod tests {
    use crate::{Options, Source, check};

    #[test]
    fn an_edge_to_a_parameter_leads_to_the_pools_passed_for_it() {
        let text = "struct Box<r> { int*r item; };
            void wrap<r: int>(int*r item) { poolinit(boxes, struct Box<r>) h { store item, &poolalloc(h, 1)->item; } }
            int main() { poolinit(ints, int) h { wrap(poolalloc(h, 1)); } }";
        let dot = check(&[Source::new("a.pool", text)], &Options::default()).unwrap().to_dot();
        let node =
            |name: &str| dot.lines().find(|line| line.contains(name)).unwrap().split_whitespace().next().unwrap();
        let edges: Vec<&str> = dot.lines().filter(|line| line.contains("->")).map(str::trim).collect();
        assert_eq!(edges, [format!("{} -> {} [label=\"item\"];", node("boxes\\nstruct Box"), node("ints\\nint"))]);
    }
}
