/// Declares a table of a material file. Each field is `name: type = default => key;`, where the key
/// starts with `control` or `hidden`. Its documentation is also the help of its flag and its control.
macro_rules! section {
    (
        $(#[$meta:meta])*
        $type:ident in $table:literal {
            $($(#[doc = $doc:literal])+ $field:ident: $value:ty = $default:expr => $key:expr;)+
        }
    ) => {
        $(#[$meta])*
        #[derive(Clone, Debug, PartialEq, serde::Deserialize)]
        #[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
        #[non_exhaustive]
        pub struct $type {
            $($(#[doc = $doc])+ pub $field: $value,)+
        }

        impl Default for $type {
            fn default() -> Self {
                Self { $($field: $default),+ }
            }
        }

        impl $type {
            $(
                $(#[doc = $doc])+
                #[must_use]
                pub fn $field(mut self, $field: $value) -> Self {
                    self.$field = $field;
                    self
                }
            )+

            const KEYS: &[$crate::schema::Key; [$(stringify!($field)),+].len()] = &[$({
                const NAME: &str = concat!($table, ".", stringify!($field));
                const BYTES: &[u8; NAME.len()] = &$crate::schema::kebab_case(NAME);
                let Ok(path) = str::from_utf8(BYTES) else { unreachable!() };
                $key.named(path, concat!($($doc),+))
            }),+];

            pub(crate) fn slots(&mut self) -> Vec<(&'static $crate::schema::Key, $crate::schema::Slot<'_>)> {
                let [$($field),+] = Self::KEYS;
                vec![$(($field, $crate::schema::Value::slot(&mut self.$field))),+]
            }

            pub(crate) fn check_limits(&self) -> Result<(), $crate::Error> {
                let [$($field),+] = Self::KEYS;
                $($crate::schema::Value::check(&self.$field, $field)?;)+
                Ok(())
            }

            /// The keys whose values are not their defaults.
            pub(crate) fn changed_keys(&self) -> impl Iterator<Item = &'static $crate::schema::Key> {
                let default = Self::default();
                let changed = [$(self.$field != default.$field),+];
                Self::KEYS.iter().zip(changed).filter_map(|(key, changed)| changed.then_some(key))
            }

            /// With the defaults for the keys that `unwanted` picks.
            #[allow(dead_code, reason = "not every table needs it")]
            fn without(mut self, unwanted: impl Fn(&$crate::schema::Key) -> bool) -> Self {
                let ([$($field),+], default) = (Self::KEYS, Self::default());
                $(if unwanted($field) { self.$field = default.$field; })+
                self
            }
        }

        impl serde::Serialize for $type {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                use serde::ser::SerializeStruct;
                let is_written = |key: &&$crate::schema::Key| {
                    key.always_written || self.changed_keys().any(|changed| changed.path == key.path)
                };
                let count = Self::KEYS.iter().filter(is_written).count();
                let mut table = serializer.serialize_struct(stringify!($type), count)?;
                let [$($field),+] = Self::KEYS;
                $(if is_written(&$field) { table.serialize_field($field.split().1, &self.$field)?; })+
                table.end()
            }
        }
    };
}
pub(crate) use section;
