/// An enum whose variants have the same names in material files, flags and messages.
macro_rules! choice {
    (
        $(#[$meta:meta])*
        $type:ident { $($(#[$variant_meta:meta])* $variant:ident = $name:literal,)+ }
    ) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, serde::Serialize, serde::Deserialize)]
        #[non_exhaustive]
        pub enum $type {
            $($(#[$variant_meta])* #[serde(rename = $name)] $variant,)+
        }

        impl $type {
            /// The name of each variant, as [`str::parse`] takes it.
            pub const NAMES: &[&str] = &[$($name),+];
        }

        impl std::fmt::Display for $type {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(Self::NAMES[*self as usize])
            }
        }

        impl $crate::schema::Choice for $type {
            fn names(&self) -> &'static [&'static str] {
                Self::NAMES
            }

            fn choose(&mut self, name: &str) -> Result<(), $crate::Error> {
                name.parse().map(|chosen| *self = chosen)
            }
        }

        impl $crate::schema::Value for $type {
            fn slot(&mut self) -> $crate::schema::Slot<'_> {
                $crate::schema::Slot::Choice(self)
            }
        }

        impl std::str::FromStr for $type {
            type Err = $crate::Error;

            fn from_str(name: &str) -> Result<Self, Self::Err> {
                match $crate::choice::normalise(name).as_str() {
                    $($name => Ok(Self::$variant),)+
                    _ => Err($crate::Error::Name($crate::error::unknown("value", name, Self::NAMES))),
                }
            }
        }
    };
}
pub(crate) use choice;

/// A name as people type it, in the form that we spell it.
pub(crate) fn normalise(name: &str) -> String {
    name.trim().to_lowercase().replace(['_', ' '], "-")
}
