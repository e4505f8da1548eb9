//! The WGSL library of anisotropic noise.
