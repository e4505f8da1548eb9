//! The names and zeros of types.

use naga::{ArraySize, Handle, Module, ScalarKind, Type, TypeInner};

pub fn numeric(kind: ScalarKind, size: usize) -> String {
    let (scalar, prefix) = match kind {
        ScalarKind::Sint => ("int", "i"),
        ScalarKind::Uint => ("uint", "u"),
        ScalarKind::Bool => ("bool", "b"),
        _ => ("float", ""),
    };
    if size == 1 { scalar.into() } else { format!("{prefix}vec{size}") }
}

/// A vector's length, or the side of the square that holds a matrix.
pub fn width(inner: &TypeInner) -> usize {
    match *inner {
        TypeInner::Vector { size, .. } => size as usize,
        TypeInner::Matrix { columns, rows, .. } => (columns as usize).max(rows as usize),
        _ => 1,
    }
}

pub fn inner_name(module: &Module, inner: &TypeInner) -> String {
    match *inner {
        TypeInner::Matrix { .. } => format!("mat{}", width(inner)),
        TypeInner::Array { base, size: ArraySize::Constant(length), .. } => {
            format!("{}[{length}]", type_name(module, base))
        }
        TypeInner::Image { arrayed: true, .. } => "sampler2DArray".into(),
        TypeInner::Image { .. } => "sampler2D".into(),
        _ => numeric(inner.scalar_kind().unwrap_or(ScalarKind::Float), width(inner)),
    }
}

pub fn type_name(module: &Module, handle: Handle<Type>) -> String {
    match &module.types[handle] {
        Type { name: Some(name), inner: TypeInner::Struct { .. } } => name.clone(),
        Type { inner, .. } => inner_name(module, inner),
    }
}

/// As in `vec4 name[2]`.
pub fn declare(module: &Module, handle: Handle<Type>, name: &str) -> String {
    let kind = type_name(module, handle);
    let (base, length) = kind.split_at(kind.find('[').unwrap_or(kind.len()));
    format!("{base} {name}{length}")
}

pub fn zero(module: &Module, handle: Handle<Type>) -> String {
    let parts = match module.types[handle].inner {
        TypeInner::Struct { ref members, .. } => {
            members.iter().map(|member| zero(module, member.ty)).collect()
        }
        TypeInner::Array { base, size: ArraySize::Constant(length), .. } => {
            vec![zero(module, base); length.get() as usize]
        }
        ref inner => {
            let scalar = match inner.scalar_kind() {
                Some(ScalarKind::Sint) => "0",
                Some(ScalarKind::Uint) => "0u",
                Some(ScalarKind::Bool) => "false",
                _ => "0.0",
            };
            if width(inner) == 1 {
                return scalar.into();
            }
            vec![scalar.into()]
        }
    };
    format!("{}({})", type_name(module, handle), parts.join(", "))
}

/// A float vector, cut short or padded with zeros.
pub fn resized(vector: String, from: usize, to: usize) -> String {
    match from.cmp(&to) {
        std::cmp::Ordering::Equal => vector,
        std::cmp::Ordering::Greater => format!("{vector}.{}", &"xyzw"[..to]),
        std::cmp::Ordering::Less => format!("vec{to}({vector}{})", ", 0.0".repeat(to - from)),
    }
}

/// A square matrix from as many of its columns as there are.
pub fn square(columns: impl Iterator<Item = String>, side: usize) -> String {
    let columns = columns.chain(std::iter::repeat(format!("vec{side}(0.0)"))).take(side);
    format!("mat{side}({})", columns.collect::<Vec<_>>().join(", "))
}
