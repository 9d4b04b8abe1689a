//! Which slots lie where in a pool. Offsets count from the start of an element, in bytes.

use crate::check::types::{Type, TypeId, Types};

/// One of the nested parts of an element that cover some byte.
#[derive(Clone, Copy)]
struct Part {
    ty: TypeId,
    /// Of that byte, in this part.
    offset: u32,
    /// Of this part, in the element, with every array index counted as 0.
    position: u32,
}

/// The parts that cover the byte at `offset`, from the whole element inwards.
fn parts(types: &Types, element: TypeId, offset: u32) -> impl Iterator<Item = Part> {
    std::iter::successors(Some(Part { ty: element, offset, position: 0 }), |part| match types[part.ty] {
        Type::Array(item, _) => Some(Part { ty: item, offset: part.offset % types.size(item), ..*part }),
        Type::Struct(..) => {
            let field = types.fields(part.ty).iter().rfind(|field| field.offset <= part.offset)?;
            let offset = part.offset - field.offset;
            (offset < types.size(field.ty)).then_some(Part {
                ty: field.ty,
                offset,
                position: part.position + field.offset,
            })
        }
        _ => None,
    })
}

/// If a slot of type `ty` starts at `offset`, the n of a field pointer `ty*(ρ, n)` to it.
pub fn position(types: &Types, element: TypeId, offset: u32, ty: TypeId) -> Option<u32> {
    parts(types, element, offset).find(|part| part.ty == ty && part.offset == 0).map(|part| part.position)
}

/// If the byte at `offset`, which may be in a later element, belongs to a pointer: which of its bytes it is.
fn pointer_byte(types: &Types, element: TypeId, offset: u64) -> Option<u32> {
    let innermost = parts(types, element, (offset % u64::from(types.size(element))) as u32).last()?;
    matches!(types[innermost.ty], Type::Pointer(_) | Type::Function { .. }).then_some(innermost.offset)
}

pub fn covers_pointer(types: &Types, element: TypeId, offset: u32, length: u32) -> bool {
    let mut bytes = 0..length.min(types.size(element));
    types.has_pointers(element)
        && bytes.any(|byte| pointer_byte(types, element, u64::from(offset) + u64::from(byte)).is_some())
}

/// Whether the block starts or ends inside a pointer.
pub fn splits_pointer(types: &Types, element: TypeId, offset: u32, length: u32) -> bool {
    let ends = [u64::from(offset), u64::from(offset) + u64::from(length)];
    ends.into_iter().any(|end| pointer_byte(types, element, end).is_some_and(|byte| byte != 0))
}

/// Whether the block starts at a `ty` and stays in one unbroken row of them: the pool's elements, or
/// adjacent parts of one element.
pub fn is_row(types: &Types, element: TypeId, offset: u32, length: u32, ty: TypeId) -> bool {
    if ty == element {
        return offset == 0;
    }
    length <= types.size(element) - offset
        && (offset..offset + length)
            .step_by(types.size(ty) as usize)
            .all(|at| position(types, element, at, ty).is_some())
}
