//! What exact checks need of each pool, so that a pool pays only for what can go wrong in it.
//!
//! A function has one body for all the pools that are passed to it. So a region parameter is in one class
//! with its arguments, and what holds for any region of a class holds for all.

use cranelift_entity::EntityRef;

use super::endings::Ended;
use super::sizes::Sizes;
use crate::check::tree::*;
use crate::check::types::{RegionId, Type, TypeId, Types};
use crate::graph;
use crate::lower::constant_count;
use crate::lower::survey::Links;
use crate::options::Options;
use crate::ssa::Plane;

#[derive(Clone, Copy, Default)]
pub struct Class {
    /// Its objects have records, and its pointers tags.
    pub is_tagged: bool,
    /// Not 0 if an object may end before its pool does. No pointer outlives the pool itself.
    pub ending_bit: Ended,
    /// An object may end inside what a safe pointer points to.
    pub may_be_short: bool,
    /// Its seq and tame pointers may be confined to a field.
    pub has_fields: bool,
    /// Some access needs a pointer's bounds.
    pub has_bounds: bool,
    /// A pointer's tag may have to be found from its address.
    pub is_recovered: bool,
    /// A tag may come from an `Unknown` pool, where nothing ties it to its region. So the pool checks stay.
    pub is_doubted: bool,
    /// It is `Unknown`, and pointers are read from it with their tags.
    pub keeps_tags: bool,
    has_steps: bool,
    has_parts: bool,
    is_narrowed: bool,
}

impl Class {
    /// Whether its objects are kept apart, so that an address just past one is in no other.
    pub fn is_padded(self) -> bool {
        self.is_recovered && self.has_steps
    }
}

/// Without exact checks, every class needs nothing.
#[derive(Default)]
pub struct Classes {
    numbers: Vec<usize>,
    classes: Vec<Class>,
    /// The planes that `Unknown` pools keep.
    pub kept_planes: &'static [Plane],
}

const PLANES: &[Plane] = &[Plane::Tag, Plane::Field];

/// The region of the pointer that this expression makes from an address alone, if it does or may.
pub fn recovers(types: &Types, expr: &Expr) -> Option<RegionId> {
    let is_recovered = match &expr.kind {
        ExprKind::Convert(from) => types.number(from.ty).is_some() && constant_count(from).is_none(),
        ExprKind::IntToPointer(_) => true,
        ExprKind::Load(slot) => types.pointer(slot.ty).is_some_and(|slot| types.is_unknown(slot.region)),
        _ => false,
    };
    types.pointer(expr.ty).filter(|_| is_recovered).map(|pointer| pointer.region)
}

/// The place in a list that a pointer is read from, in `cast @vapointer(list) to τ`.
pub fn variadic_pointer(expr: &Expr) -> Option<&Expr> {
    let ExprKind::Convert(from) = &expr.kind else { return None };
    if let ExprKind::Intrinsic(Intrinsic::VaPointer, list) = &from.kind { list.first() } else { None }
}

/// The regions of the pointers that a host passes as integers.
pub fn exported_regions(program: &Program, options: &Options) -> Vec<RegionId> {
    let Some(exports) = &options.exports else { return Vec::new() };
    let is_exported = |function: &&Function| {
        exports
            .iter()
            .map(String::as_str)
            .chain(crate::options::BUFFER_EXPORTS)
            .any(|name| name == function.shown_name())
    };
    let functions = program.functions.values().filter(is_exported).filter(|function| function.regions.is_empty());
    let parameters = functions.flat_map(|function| function.locals.values().take(function.parameters as usize));
    parameters.filter_map(|local| Some(program.types.pointer(local.ty)?.region)).collect()
}

impl Classes {
    /// `tested` and `ending` are the regions with a test of an address, and those with a free or a pool's stack.
    pub fn new(program: &Program, links: &Links, options: &Options, [tested, ending]: [&[bool]; 2]) -> Classes {
        let both_ways = links.arguments.iter().zip(&links.parameters).map(|(down, up)| [&down[..], up].concat());
        let components = graph::components(&both_ways.collect::<Vec<_>>());
        let mut this = Classes { numbers: vec![0; tested.len()], classes: Vec::new(), kept_planes: &[] };
        let mut next_bit: Ended = 1;
        for (number, regions) in components.iter().enumerate() {
            regions.iter().for_each(|&region| this.numbers[region] = number);
            let [has_bounds, may_end] = [tested, ending].map(|marks| regions.iter().any(|&region| marks[region]));
            next_bit = next_bit.rotate_left(may_end.into());
            this.classes.push(Class { has_bounds, ending_bit: if may_end { next_bit } else { 0 }, ..Class::default() });
        }
        exported_regions(program, options).into_iter().for_each(|region| this.at(region).is_recovered = true);

        let (types, mut sizes, mut copies) = (&program.types, Sizes::new(program), Vec::new());
        for (id, function) in program.functions.iter() {
            for (position, statement) in function.body.iter().enumerate() {
                statement.walk(&mut |expr| {
                    this.note(types, expr, &mut copies);
                    if let (ExprKind::Intrinsic(intrinsic, arguments), Some(object)) =
                        (&expr.kind, types.pointer(expr.ty))
                        && intrinsic.allocates()
                        && !types.is_unknown(object.region)
                    {
                        let (class, bytes) = (this.at(object.region), &arguments[arguments.len() - 1]);
                        class.may_be_short =
                            class.may_be_short || !sizes.is_whole(id, position, bytes, types.size(object.pointee));
                    }
                });
            }
        }
        this.follow_copies(types, &copies);
        for class in &mut this.classes {
            class.may_be_short |= class.has_parts && class.is_narrowed;
            class.is_tagged |= class.ending_bit != 0 || class.may_be_short || class.has_bounds;
        }
        let keeps_fields = this.classes.iter().any(|class| class.is_doubted && class.has_fields);
        this.kept_planes = &PLANES[..1 + usize::from(keeps_fields)];
        this
    }

    fn at(&mut self, region: RegionId) -> &mut Class {
        &mut self.classes[self.numbers[region.index()]]
    }

    pub fn of(&self, region: RegionId) -> Class {
        self.numbers.get(region.index()).map_or_else(Class::default, |&number| self.classes[number])
    }

    /// `copies` gets the target and the source of each block that moves.
    fn note(&mut self, types: &Types, expr: &Expr, copies: &mut Vec<[RegionId; 2]>) {
        let region = |expr: &Expr| types.pointer(expr.ty).map(|pointer| pointer.region);
        if let ExprKind::Intrinsic(intrinsic @ (Intrinsic::Copy | Intrinsic::Swap), blocks) = &expr.kind
            && let (Some(to), Some(from)) = (region(&blocks[0]), region(&blocks[1]))
        {
            copies.push([to, from]);
            copies.extend((*intrinsic == Intrinsic::Swap).then_some([from, to]));
        }
        let Some(own) = region(expr) else { return };
        let is_recovered = recovers(types, expr).is_some() && variadic_pointer(expr).is_none();
        let class = self.at(own);
        class.is_recovered |= is_recovered;
        class.has_steps |= types.is_unknown(own);
        match &expr.kind {
            ExprKind::Load(slot) if is_recovered => {
                class.is_doubted = true;
                region(slot).into_iter().for_each(|slot| self.at(slot).keeps_tags = true);
            }
            ExprKind::Element { length: None, .. } => class.has_steps = true,
            // The check needs no tag, but its report does.
            ExprKind::Element { index, length: Some(length), .. } => {
                class.is_tagged |= constant_count(index).is_none_or(|index| index >= *length)
            }
            ExprKind::Narrow(_) | ExprKind::Index { .. } | ExprKind::IntToPointer(_) => class.is_narrowed = true,
            ExprKind::Intrinsic(Intrinsic::Bound, _) => class.has_fields = true,
            ExprKind::Intrinsic(Intrinsic::Part(_), _) => class.has_parts = true,
            _ => {}
        }
    }

    /// What is copied into a pool that keeps tags must have them too.
    fn follow_copies(&mut self, types: &Types, copies: &[[RegionId; 2]]) {
        let mut sources = vec![Vec::new(); self.classes.len()];
        for [to, from] in copies.iter().filter(|blocks| blocks.iter().all(|&region| types.is_unknown(region))) {
            sources[self.numbers[to.index()]].push(self.numbers[from.index()]);
        }
        let mut keeps: Vec<bool> = self.classes.iter().map(|class| class.keeps_tags).collect();
        graph::spread(&mut keeps, &sources);
        self.classes.iter_mut().zip(keeps).for_each(|(class, keeps)| class.keeps_tags = keeps);
        for &[to, from] in copies {
            if self.of(to).keeps_tags {
                pointers_in(types, types.element(from)).into_iter().for_each(|slot| {
                    types.pointer(slot).into_iter().for_each(|pointer| self.at(pointer.region).is_tagged = true)
                });
            }
        }
    }

    /// What goes along with a value of this type.
    pub fn planes(&self, types: &Types, ty: TypeId) -> &'static [Plane] {
        let pointer = types.pointer(ty).map(|pointer| (pointer, self.of(pointer.region)));
        match pointer.filter(|(_, class)| class.is_tagged) {
            Some((pointer, class)) => &PLANES[..1 + usize::from(class.has_fields && pointer.is_loose())],
            None => &[],
        }
    }

    /// What goes along with a block of this type in a pool of this region.
    pub fn planes_in(&self, types: &Types, region: RegionId, ty: TypeId) -> &'static [Plane] {
        if self.of(region).keeps_tags {
            return self.kept_planes;
        }
        let slots =
            if self.classes.is_empty() || types.is_unknown(region) { Vec::new() } else { pointers_in(types, ty) };
        slots.into_iter().map(|slot| self.planes(types, slot)).max_by_key(|planes| planes.len()).unwrap_or(&[])
    }
}

/// The types of the pointers to data that a type holds.
fn pointers_in(types: &Types, ty: TypeId) -> Vec<TypeId> {
    let mut found = indexmap::IndexSet::<TypeId, rustc_hash::FxBuildHasher>::from_iter([ty]);
    let mut next = 0;
    while let Some(&ty) = found.get_index(next) {
        match types[ty] {
            Type::Array(item, _) => _ = found.insert(item),
            Type::Struct(..) if types.has_pointers(ty) => found.extend(types.fields(ty).iter().map(|field| field.ty)),
            _ => {}
        }
        next += 1;
    }
    found.into_iter().filter(|&ty| types.pointer(ty).is_some()).collect()
}
