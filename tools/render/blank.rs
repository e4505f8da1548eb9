//! Says why a picture has nothing in it.

use super::{Channel, Subject, cpu};
use crate::picture::{Extent, Size, srgb_bytes};
use anisonoise::Shading;
use glam::Vec2;

/// A picture looks flat if its pixels differ by no more than this many of a byte's steps.
const UNSEEN_STEPS: u8 = 2;
/// The filter leaves next to nothing of a lowest octave with more cycles in a pixel than this.
const FINEST_CYCLES: f32 = 0.25;

/// The cause and the remedy, or `None` if there is something to see.
pub fn explain(subject: &Subject, channel: Channel, size: Size, extent: Extent) -> Option<String> {
    if !looks_flat(channel, extent) {
        return None;
    }
    if let Subject::Objects(objects, camera) = subject
        && !cpu::covers_a_sample(objects, camera, size, channel)
    {
        return Some(
            "is empty: the mesh is out of view, or smaller than a pixel; check --eye, --target and \
             --fov, which are in the mesh file's units, or leave them out to have it framed"
                .into(),
        );
    }
    if size.pixels() == 1 {
        return None;
    }
    let cause = match (subject, channel) {
        // An even cost is a result.
        (_, Channel::Cost) => return None,
        (_, Channel::Roughness) => format!(
            "the roughness is {:.2} all over, so an engine needs only that number",
            extent.high.x
        ),
        (_, Channel::Normal) if subject.shadings()[0].material().finish.bump == 0.0 => {
            "the material has no bump; give it one, such as --bump 0.1".into()
        }
        (Subject::Flat(flat), _) => cause(&flat.shading, channel, flat.pixel(), size),
        (Subject::Planet(planet), _) => cause(&planet.shading, channel, planet.pixel(), size),
        (Subject::Objects(..), _) => "the pattern may be too fine or too coarse for this view; \
             change --frequency, which is in the mesh file's units, or move the camera"
            .into(),
    };
    Some(format!("is one flat colour: {cause}"))
}

fn looks_flat(channel: Channel, Extent { low, high }: Extent) -> bool {
    // The values that a byte's 255 steps would be spread over.
    let span = match channel {
        Channel::Color | Channel::Lit => {
            let mut channels = srgb_bytes(low).into_iter().zip(srgb_bytes(high));
            return channels.all(|(low, high)| low.abs_diff(high) <= UNSEEN_STEPS);
        }
        Channel::Raw | Channel::Height => 6.0,
        Channel::Normal => 2.0,
        Channel::Roughness | Channel::Cost => 1.0,
    };
    (high - low).max_element() <= f32::from(UNSEEN_STEPS) * span / 255.0
}

/// `pixel` is a pixel's width and height on the surface.
fn cause(shading: &Shading, channel: Channel, pixel: Vec2, size: Size) -> String {
    let frequency = shading.material().noise.frequency;
    let (pixel, side) = (pixel.max_element(), (pixel * size.as_vec2()).max_element());
    // Eight cycles across the picture, if it has eight pixels for each.
    let suited = (8.0 / side).min(0.125 / pixel);
    let remedy = format!("try --frequency {}", two_digits(suited));
    let problem = match channel {
        _ if !suited.is_finite() => "every pixel is at the same place; check --pixel-to-uv",
        _ if frequency * pixel > FINEST_CYCLES => {
            return format!("the pattern is too fine for its pixels; {remedy}");
        }
        _ if frequency * side < 1.0 => {
            return format!("the pattern is too coarse for it; {remedy}");
        }
        Channel::Normal => "the bump is too slight for it; raise --bump",
        Channel::Raw | Channel::Height => "the filter has removed the pattern; lower --sigma",
        _ => "the material has one colour here; check its `[color]` and `[quadric]`, and --sigma",
    };
    problem.into()
}

fn two_digits(value: f32) -> f32 {
    format!("{value:.1e}").parse().unwrap_or(value)
}
