//! Bakes the oriented subband tiles of anisotropic noise, from a build script or at load time.
