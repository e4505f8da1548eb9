//! The same settings give the same pattern in every release.

use crate::common::{Folder, rms};
use std::collections::BTreeMap;

/// Release 0.1.0 drew these on the CPU: for each command, the red and green of every pixel.
const PICTURES: &str = include_str!("../released/0.1.0.json");

#[test]
fn released_materials_and_tile_sets_draw_the_released_values() {
    let folder = Folder::new();
    folder.write("v1-half.ktx2", include_bytes!("../../tiles/tests/fixtures/v1-half.ktx2"));
    folder.write("v1-half.png", include_bytes!("../../tiles/tests/fixtures/v1-half.png"));
    folder.write("v1-sharp.png", include_bytes!("../../tiles/tests/fixtures/v1-sharp.png"));
    let pictures: BTreeMap<String, Vec<f64>> = serde_json::from_str(PICTURES).unwrap();
    assert!(pictures.len() > 30);
    for (command, released) in pictures {
        let drawn = folder.draw(&format!("{command} --size 8x6 --backend cpu")).rgb;
        let drawn: Vec<f64> = drawn.iter().flat_map(|&[r, g, _]| [r.into(), g.into()]).collect();
        assert_eq!(drawn.len(), released.len());
        let error = rms(drawn.iter().zip(&released).map(|(a, b)| a - b));
        assert!(error < 0.005 * rms(released.into_iter()), "{command}: off by {error}");
    }
}
