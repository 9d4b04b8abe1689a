//! The pointers that the source mentions, and the pools that they lead to.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::{Value, json};

use super::{is_c, is_own, location, range, type_name, written_name};
use crate::check::tree::{Expr, ExprKind, Function, FunctionId, StmtKind};
use crate::check::types::{RegionId, Type, TypeId};
use crate::points_to::{Node, PointsTo};
use crate::program::Program;
use crate::source::Span;

struct Mention {
    span: Span,
    ty: String,
    /// A set, or a region that may be a parameter.
    target: Node,
}

/// The source's pointer variables, static objects and pointer expressions.
fn mentions(program: &Program) -> Vec<Mention> {
    let (checked, sources) = (&*program.checked, &*program.sources);
    let is_written = |name: &str, span: Span| written_name(sources, name, span).is_some();
    let mut typed = Vec::new();
    for function in checked.functions.values().filter(|function| !function.library) {
        let variables = function.locals.values().filter(|local| is_written(&local.name, local.span));
        typed.extend(variables.map(|local| (local.span, local.ty)));
        typed.extend(expressions(program, function));
    }
    let globals = checked.globals.values().filter(|global| is_written(&global.name, global.span));
    typed.extend(globals.map(|global| (global.span, global.ty)));
    let statics = checked.statics.values().filter(|object| is_written(&object.name, object.span));
    typed.extend(statics.map(|object| (object.span, object.ty)));

    let pointers = typed.into_iter().filter_map(|(span, ty)| {
        Some(Mention { span, ty: type_name(checked, ty), target: Node::of(&checked.types, ty)? })
    });
    pointers.filter(|mention| is_own(sources, mention.span)).collect()
}

/// The type of each range of a function that is an expression.
///
/// One C expression becomes several at the same range. The outermost has its value, but for the
/// casts that fit it to its use. The range of what is assigned to has the address of the slot.
fn expressions(program: &Program, function: &Function) -> BTreeMap<Span, TypeId> {
    let (types, is_c) = (&program.checked.types, is_c(program));
    let mut found = BTreeMap::new();
    for statement in &function.body {
        if let (true, StmtKind::Store { value, pointer }) = (is_c, &statement.kind)
            && !matches!(pointer.kind, ExprKind::Variable(_))
        {
            found.entry(pointer.span).or_insert(value.ty);
        }
        statement.walk(&mut |expr: &Expr| {
            let is_fitting = matches!(&expr.kind, ExprKind::Convert(value) | ExprKind::Narrow(value)
                if value.span == expr.span && types.has_pointers(value.ty));
            // What starts a function has the range of its name.
            if !is_fitting && expr.span != function.span {
                found.entry(expr.span).or_insert(expr.ty);
            }
        });
    }
    found
}

pub fn hovers(program: &Program) -> Value {
    let graph = PointsTo::new(&program.checked);
    let mut ranges = BTreeMap::<Span, BTreeMap<(String, &str), BTreeSet<Node>>>::new();
    for Mention { span, ty, target } in mentions(program) {
        ranges.entry(span).or_default().entry((ty, graph.name(target))).or_default().extend(graph.behind(target));
    }
    let hovers = ranges.into_iter().map(|(span, types)| {
        let types = types.into_iter().map(|((ty, region), pools)| {
            json!({"type": ty, "region": region, "pools": Value::from_iter(pools.iter().map(Node::to_string))})
        });
        json!({"range": range(&program.sources, span), "types": Value::from_iter(types)})
    });
    hovers.collect()
}

/// Which nodes the program's own code uses, and where.
pub(super) struct Uses {
    spans: BTreeMap<Node, BTreeSet<Span>>,
    is_c: bool,
}

impl Uses {
    pub fn new(program: &Program, graph: &PointsTo) -> Self {
        let mut spans = BTreeMap::<Node, BTreeSet<Span>>::new();
        for Mention { span, target, .. } in mentions(program) {
            graph.behind(target).into_iter().for_each(|node| _ = spans.entry(node).or_default().insert(span));
        }
        Uses { spans, is_c: is_c(program) }
    }

    /// A pooled program declares each of its pools itself.
    pub fn is_library(&self, node: Node) -> bool {
        self.is_c && !self.spans.contains_key(&node)
    }
}

pub fn graph(program: &Program) -> Value {
    let (checked, types) = (&*program.checked, &program.checked.types);
    let graph = PointsTo::new(checked);
    let uses = Uses::new(program, &graph);
    let describe = |node: Node, holds: String, function: Option<&str>, unknown: bool| {
        let ranges = uses.spans.get(&node).into_iter().flatten().map(|&span| range(&program.sources, span));
        let cause = program.stats.unknown_causes.iter().find(|cause| unknown && cause.region == graph.name(node));
        let cause = cause.map(|cause| {
            let place = (!cause.location.file.starts_with('<')).then(|| location(&cause.location));
            json!({"reason": cause.reason, "range": place})
        });
        json!({
            "id": node.to_string(),
            "kind": if matches!(node, Node::Set(_)) { "functions" } else { "pool" },
            "name": graph.name(node),
            "holds": holds,
            "function": function,
            "library": uses.is_library(node),
            "unknown": unknown,
            "cause": cause,
            "ranges": Value::from_iter(ranges),
        })
    };
    let pool = |&(pool, maker): &(RegionId, Option<FunctionId>)| {
        let (element, maker) = (types.element(pool), maker.map(|id| &checked.functions[id]));
        let is_unknown = types[element] == Type::Unknown;
        describe(Node::Region(pool), type_name(checked, element), maker.map(Function::shown_name), is_unknown)
    };
    let sets = checked.sets.iter().map(|(id, set)| {
        let members = Vec::from_iter(set.members.iter().map(|&member| checked.functions[member].shown_name()));
        describe(Node::Set(id), members.join(", "), None, false)
    });
    let edges = graph.edges().into_iter();
    let edges = edges.map(|(from, label, to)| json!({"from": from.to_string(), "to": to.to_string(), "label": label}));
    json!({"nodes": Value::from_iter(graph.pools.iter().map(pool).chain(sets)), "edges": Value::from_iter(edges)})
}
