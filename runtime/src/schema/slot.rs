use super::Key;
use crate::Error;
use std::path::PathBuf;

/// A setting's value, for code that handles every setting alike.
pub enum Slot<'a> {
    Number(&'a mut f32),
    OptionalNumber(&'a mut Option<f32>),
    Count(&'a mut u32),
    OptionalCount(&'a mut Option<u32>),
    Seed(&'a mut u64),
    Switch(&'a mut bool),
    Vector(&'a mut [f32]),
    Choice(&'a mut dyn Choice),
    /// A list or a path.
    Other,
}

/// Any of the enums whose variants have names.
pub trait Choice: std::fmt::Display {
    fn names(&self) -> &'static [&'static str];
    fn choose(&mut self, name: &str) -> Result<(), Error>;
}

/// A type that a setting may have.
pub(crate) trait Value {
    fn slot(&mut self) -> Slot<'_> {
        Slot::Other
    }

    /// Checks it against the key's limits.
    fn check(&self, _: &Key) -> Result<(), Error> {
        Ok(())
    }
}

macro_rules! values {
    ($($type:ty => $slot:ident, $numbers:expr;)+) => {$(
        impl Value for $type {
            fn slot(&mut self) -> Slot<'_> {
                Slot::$slot(self)
            }

            fn check(&self, key: &Key) -> Result<(), Error> {
                let numbers: fn(Self) -> _ = $numbers;
                key.check(numbers(*self).as_slice())
            }
        }
    )+};
}

values! {
    f32 => Number, |number| [number];
    Option<f32> => OptionalNumber, |number| number;
    u32 => Count, |count| [count as f32];
    Option<u32> => OptionalCount, |count| count.map(|count| count as f32);
    u64 => Seed, |_| [];
    bool => Switch, |_| [];
    [f32; 2] => Vector, |vector| vector;
    [f32; 3] => Vector, |vector| vector;
}

impl<T> Value for Vec<T> {}
impl Value for Option<PathBuf> {}
