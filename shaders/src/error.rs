/// The WGSL was invalid, or used something that the other language lacks.
#[derive(Debug)]
pub struct Error(pub(crate) String);

impl Error {
    #[cfg(feature = "translate")]
    pub(crate) fn new(cause: impl std::fmt::Display) -> Self {
        Self(cause.to_string())
    }
}

impl std::fmt::Display for Error {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "cannot translate the shader library: {}", self.0)
    }
}

impl std::error::Error for Error {}
