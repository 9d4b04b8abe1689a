//! Unique names that stay close to the user's. A second use of a name gets `$` and a number.

use std::rc::Rc;

use cranelift_entity::PrimaryMap;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::infer::plan::{Instance, InstanceId, Plan};
use crate::infer::pools::SetId;
use crate::plain::{GlobalId, ObjectId, StaticId};
use crate::pooled::is_reserved;
use crate::source::Span;

/// Each name that is taken, with the next number to try after it.
#[derive(Default)]
pub struct Names(FxHashMap<Rc<str>, u32>);

impl Names {
    /// A name that neither this scope nor the outer one has.
    pub fn add(&mut self, wish: &str, outer: Option<&Names>) -> Rc<str> {
        let base: Rc<str> = spell(wish).into();
        let is_taken = |names: &Names, name: &str| {
            is_reserved(name) || names.0.contains_key(name) || outer.is_some_and(|outer| outer.0.contains_key(name))
        };
        let known = self.0.get(&base).or(outer.and_then(|outer| outer.0.get(&base)));
        let (mut name, mut number) = (base.clone(), known.copied().unwrap_or(1));
        while is_taken(self, &name) {
            name = format!("{base}${number}").into();
            number += 1;
        }
        self.0.insert(name.clone(), 1);
        self.0.entry(base).and_modify(|next| *next = number);
        name
    }
}

/// The names of what the whole program can see.
#[derive(Default)]
pub struct GlobalNames {
    pub taken: Names,
    pub regions: Vec<Rc<str>>,
    pub instances: PrimaryMap<InstanceId, Rc<str>>,
    /// Each set, and its members. A set without any gets one that faults.
    pub sets: PrimaryMap<SetId, (Rc<str>, Vec<Rc<str>>)>,
    pub variables: PrimaryMap<GlobalId, Rc<str>>,
    pub statics: PrimaryMap<StaticId, Rc<str>>,
    /// The objects of the functions that run once.
    pub objects: FxHashMap<(InstanceId, ObjectId), Rc<str>>,
}

impl GlobalNames {
    /// Where names clash, the library's give way to the user's, local ones included.
    pub fn new(plan: &Plan) -> GlobalNames {
        let (program, mut names) = (plan.analysis.program, GlobalNames::default());
        let own_functions = || program.functions.values().filter(|function| !function.library);
        let own_files: FxHashSet<_> = own_functions().map(|function| function.span.file).collect();
        let is_own = |span: Span| own_files.contains(&span.file);
        let locals = own_functions().flat_map(|function| {
            function
                .locals
                .values()
                .map(|local| &local.name)
                .chain(function.objects.values().map(|object| &object.name))
        });
        let declared = program.globals.values().map(|global| (&global.name, global.span));
        let declared = declared.chain(program.statics.values().map(|source| (&source.object.name, source.object.span)));
        let own_names = locals.chain(own_functions().map(|function| &function.name));
        let own_names = own_names.chain(declared.filter(|&(_, span)| is_own(span)).map(|(name, _)| name));
        let own_names = Names(own_names.map(|name| (name.clone(), 1)).collect());

        let entry = names.taken.add("main", None);
        let mut add = |wish: &str, is_own: bool| names.taken.add(wish, (!is_own).then_some(&own_names));
        let function =
            |instance: &Instance| instance.function.filter(|&id| id != program.entry).map(|id| &program.functions[id]);
        let name_clone =
            |instance| function(instance).map_or(entry.clone(), |function| add(&function.name, !function.library));
        names.instances = plan.instances.values().map(name_clone).collect();
        names.variables = program.globals.values().map(|global| add(&global.name, is_own(global.span))).collect();
        names.statics =
            program.statics.values().map(|source| add(&source.object.name, is_own(source.object.span))).collect();
        for (id, instance) in plan.instances.iter().filter(|(_, instance)| plan.facts(instance).runs_once) {
            for (object, source) in instance.function.into_iter().flat_map(|id| &program.functions[id].objects) {
                names.objects.insert((id, object), add(&source.name, is_own(source.span)));
            }
        }
        names.regions =
            plan.globals.scope.origins.iter().map(|origin| add(&format!("r_{}", origin.name), false)).collect();
        for set in plan.sets.values() {
            let members = set.members.iter().filter_map(|member| function(&plan.instances[member.instance]));
            let members: Vec<&str> = members.map(|function| &*function.name).collect();
            let members = if members.is_empty() { vec!["no_function"] } else { members };
            let name = add(&format!("set_{}", members[0]), false);
            names.sets.push((name, members.into_iter().map(|member| add(member, false)).collect()));
        }
        names
    }
}

/// The name in the characters that the pooled language takes.
pub fn spell(name: &str) -> String {
    let mut spelled = String::with_capacity(name.len());
    for character in name.chars() {
        match character {
            '0'..='9' if spelled.is_empty() => spelled.extend(['_', character]),
            'a'..='z' | 'A'..='Z' | '0'..='9' | '_' => spelled.push(character),
            _ if character.is_ascii() && character != '$' => spelled.push('_'),
            _ => spelled += &format!("_u{:x}_", character as u32),
        }
    }
    if spelled.is_empty() { "_".to_owned() } else { spelled }
}
