//! A frame's work on the CPU allocates nothing.

use anisonoise::{Grid, Material, Point, Settings, Shading, Surface, TileSet};

fn allocations(job: impl FnOnce()) -> u64 {
    allocation_counter::measure(job).count_total
}

#[test]
fn deforming_does_not_allocate() {
    // Two triangles with a seam between them.
    let mut positions = [
        [0.0, 0.0, 0.0],
        [1.0, 0.0, 0.0],
        [0.0, 1.0, 0.0],
        [1.0, 0.0, 0.0],
        [1.0, 1.0, 0.0],
        [0.0, 1.0, 0.0],
    ];
    let uvs = [[0.0, 0.0], [1.0, 0.0], [0.0, 1.0], [5.0, 0.0], [5.0, 1.0], [4.0, 1.0]];
    let mut surface =
        Surface::new(&positions, &uvs, &[[0, 1, 2], [3, 4, 5]], &Settings::default()).unwrap();
    let before = surface.vertices().to_vec();
    positions[4][2] = 2.0;
    assert_eq!(allocations(|| surface.deform(&positions).unwrap()), 0);
    assert!(surface.has_seams() && surface.vertices() != before);
}

#[test]
fn shading_and_filling_rows_do_not_allocate() {
    let grid = Grid::new(40, [[0.01, 0.0], [0.0, 0.01]]);
    let at = Point::flat([0.1, 0.2], grid.pixel_to_uv);
    for name in Material::PRESETS {
        let mut shading =
            Shading::new(&TileSet::compact(), &Material::preset(name).unwrap()).unwrap();
        let shade = || {
            shading.set_time(0.5);
            std::hint::black_box(shading.shade(&at, &shading.sample(&at)));
        };
        assert_eq!(allocations(shade), 0, "{name}");
        let ready = shading.noise().on_grid(&grid);
        assert_eq!(allocations(|| ready.fill(0, &mut [0.0; 80])), 0, "{name}");
    }
}
