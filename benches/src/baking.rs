//! Baking beside pyrtools, which makes the same steerable subbands.

use crate::timing::{header, on_threads, seconds};
use anisonoise_tilegen::{Recipe, bake};
use std::process::Command;

fn pyrtools_milliseconds(python: &str, size: u32, orientations: u32) -> f64 {
    let setup = format!("import numpy, pyrtools; x = numpy.random.randn({size}, {size})");
    let statement =
        format!("pyrtools.pyramids.SteerablePyramidFreq(x, height=1, order={})", orientations - 1);
    let output = Command::new(python)
        .args(["-m", "timeit", "-n", "1", "-r", "9", "-u", "msec", "-s", &setup, &statement])
        .output();
    let printed = String::from_utf8(output.expect("Python runs").stdout).expect("text");
    let best = printed
        .split_once("best of 9: ")
        .and_then(|(_, rest)| rest.split(' ').next()?.parse().ok());
    best.unwrap_or_else(|| panic!("timeit printed no time: {printed}"))
}

pub fn run(python: &str) {
    let milliseconds = |recipe: Recipe| {
        on_threads(1, || 1e3 * seconds(|| drop(bake(&recipe).expect("a valid recipe"))))
    };
    header(&["Baking, one thread", "ms", "pyrtools, ms", "× as fast"]);
    for (recipe, orientations) in [(Recipe::COMPACT, 4), (Recipe::FINE.with_size(1024), 8)] {
        let (ours, peer) =
            (milliseconds(recipe), pyrtools_milliseconds(python, recipe.size, orientations));
        println!(
            "| {}² × {orientations} | {ours:.1} | {peer:.1} | {:.1} |",
            recipe.size,
            peer / ours
        );
    }
    println!("| `volume` | {:.0} | | |", milliseconds(Recipe::VOLUME));
    println!("| `sharp` | {:.0} | | |", milliseconds(Recipe::SHARP));
}
