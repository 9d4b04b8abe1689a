//! Draws the [points-to graph](crate::points_to) in Graphviz's language.

use std::fmt::Write;

use crate::check::types::{RegionId, Type, Types};
use crate::points_to::PointsTo;
use crate::program::Program;

impl Program {
    /// The points-to graph, for Graphviz. Pools that a function makes are grouped under its name.
    pub fn to_dot(&self) -> String {
        let (program, graph) = (&*self.checked, PointsTo::new(&self.checked));
        let mut out = String::from("digraph pools {\n  rankdir=LR;\n  node [shape=box, style=\"rounded,filled\"];\n");
        for pools in graph.pools.chunk_by(|a, b| a.1 == b.1) {
            let Some(id) = pools[0].1 else {
                pools.iter().for_each(|&(pool, _)| write_pool(&mut out, &program.types, pool, "  "));
                continue;
            };
            _ = writeln!(out, "  subgraph cluster_{id} {{\n    label=\"{}\";", program.functions[id].name);
            pools.iter().for_each(|&(pool, _)| write_pool(&mut out, &program.types, pool, "    "));
            out += "  }\n";
        }
        for (id, set) in program.sets.iter() {
            let members: Vec<&str> = set.members.iter().map(|&member| &*program.functions[member].name).collect();
            _ = writeln!(out, "  {id} [label=\"{}\", shape=ellipse, fillcolor=white];", members.join("\\n"));
        }
        for (pool, path, target) in graph.edges() {
            _ = writeln!(out, "  {pool} -> {target} [label=\"{path}\"];");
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
