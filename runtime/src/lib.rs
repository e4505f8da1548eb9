//! Anisotropically filtered, distortion-free surface noise for real-time renderers.
