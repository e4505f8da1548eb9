//! Pictures as data URLs: rows of stills, clips, and the viewer with its wipe slider.

use super::markup::escape;
use crate::harness::findings::{CLIP_FRAMES, Shot};
use crate::picture::{Picture, srgb_bytes};
use anyhow::Result;
use base64::Engine;
use image::codecs::png::{CompressionType, FilterType, PngEncoder};
use image::{ExtendedColorType, ImageEncoder};
use std::rc::Rc;

/// Lossless, and of one channel if it is grey, which most are.
fn data_url(picture: &Picture) -> Result<String> {
    let is_grey = picture.pixels.iter().all(|pixel| pixel.x == pixel.y && pixel.y == pixel.z);
    let (channels, kind) =
        if is_grey { (1, ExtendedColorType::L8) } else { (3, ExtendedColorType::Rgb8) };
    let texel = |pixel: &glam::Vec4| srgb_bytes(pixel.with_w(1.0)).into_iter().take(channels);
    let (bytes, mut png): (Vec<u8>, _) =
        (picture.pixels.iter().flat_map(texel).collect(), Vec::new());
    PngEncoder::new_with_quality(&mut png, CompressionType::Default, FilterType::Adaptive)
        .write_image(&bytes, picture.size.width, picture.size.height, kind)?;
    Ok(format!("data:image/png;base64,{}", base64::engine::general_purpose::STANDARD.encode(png)))
}

fn figure(caption: &str, picture: &Picture, attributes: &str) -> Result<String> {
    let (caption, url) = (escape(caption), data_url(picture)?);
    Ok(format!(
        "<figure><img {attributes} alt=\"{caption}\" src=\"{url}\"><figcaption>{caption}</figcaption></figure>\n"
    ))
}

pub fn row(pictures: &[(String, Picture)], clips: bool) -> Result<String> {
    let figures = pictures.iter().map(|(caption, picture)| {
        let (width, height) = (2 * picture.size.width, 2 * picture.size.height / CLIP_FRAMES);
        let clip = format!(
            "class=\"clip\" width=\"{width}\" height=\"{height}\" style=\"--frames:{CLIP_FRAMES}\""
        );
        figure(caption, picture, if clips { &clip } else { "" })
    });
    Ok(format!("<div class=\"row\">\n{}</div>\n", figures.collect::<Result<String>>()?))
}

/// `report.js` fills the viewer from the pictures below it.
pub fn viewer(shots: &[Shot]) -> Result<String> {
    if shots.is_empty() {
        return Ok(String::new());
    }
    let (mut pictures, mut errors, mut references) = (String::new(), String::new(), String::new());
    let mut known: Vec<&Rc<Picture>> = Vec::new();
    for Shot { name, picture, reference, error } in shots {
        let index =
            known.iter().position(|known| Rc::ptr_eq(known, reference)).unwrap_or(known.len());
        if index == known.len() {
            known.push(reference);
            references += &figure(name, reference, "")?;
        }
        pictures += &figure(name, picture, &format!("data-reference=\"{index}\""))?;
        errors += &figure(name, error, "")?;
    }
    Ok(format!(
        include_str!("viewer.html"),
        pictures = pictures,
        errors = errors,
        references = references
    ))
}

/// Each picture with its ground truth under it, so that a row compares methods.
pub fn pairs(heading: &str, shots: &[(String, Shot)]) -> Result<String> {
    let pair = |(caption, shot): &(String, Shot)| {
        let picture = figure(caption, &shot.picture, "")?;
        Ok(format!("<div>{picture}{}</div>\n", figure("Its ground truth", &shot.reference, "")?))
    };
    let pairs = shots.iter().map(pair).collect::<Result<String>>()?;
    Ok(format!("<h3>{}</h3>\n<div class=\"pairs\">\n{pairs}</div>\n", escape(heading)))
}
