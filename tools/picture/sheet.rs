//! Labelled pictures, side by side.

use super::{Picture, Size};
use ab_glyph::{Font, FontRef, ScaleFont, point};
use glam::Vec4;

const GAP: u32 = 8;
const LABEL_HEIGHT: u32 = 30;
const FONT_PIXELS: f32 = 19.0;
const PAPER: Vec4 = Vec4::new(0.006, 0.007, 0.009, 1.0);

/// A grid of `columns`, filled row by row, with each label above its picture.
pub fn sheet(columns: usize, panels: &[(impl AsRef<str>, Picture)]) -> Picture {
    let cell = panels.iter().map(|(_, picture)| picture.size.width).max().unwrap_or(0) + GAP;
    let row_height = |row: &[(_, Picture)]| {
        let labelled = row.iter().any(|(label, _)| !AsRef::<str>::as_ref(label).is_empty());
        let margin = if labelled { LABEL_HEIGHT } else { GAP };
        (margin, margin + row.iter().map(|(_, picture)| picture.size.height).max().unwrap_or(0))
    };
    let height: u32 = panels.chunks(columns).map(|row| row_height(row).1).sum();
    let mut sheet = Picture::filled(Size::new(columns as u32 * cell + GAP, height + GAP), PAPER);

    let mut top = 0;
    for row in panels.chunks(columns) {
        let (margin, height) = row_height(row);
        for (column, (label, picture)) in (0..).zip(row) {
            let left = GAP + column * cell;
            write(&mut sheet, label.as_ref(), [left + 2, top + LABEL_HEIGHT - 8]);
            paste(&mut sheet, picture, [left, top + margin]);
        }
        top += height;
    }
    sheet
}

pub fn paste(sheet: &mut Picture, picture: &Picture, [left, top]: [u32; 2]) {
    let rows = sheet.pixels.chunks_mut(sheet.size.width as usize).skip(top as usize);
    for (row, source) in rows.zip(picture.pixels.chunks(picture.size.width as usize)) {
        for (under, &over) in row[left as usize..].iter_mut().zip(source) {
            *under = over + *under * (1.0 - over.w);
        }
    }
}

pub fn write(sheet: &mut Picture, text: &str, [left, baseline]: [u32; 2]) {
    let font = FontRef::try_from_slice(epaint_default_fonts::UBUNTU_LIGHT).expect("a valid font");
    let font = font.as_scaled(FONT_PIXELS);
    let mut pen = point(left as f32, baseline as f32);
    for mut glyph in text.chars().map(|character| font.scaled_glyph(character)) {
        glyph.position = pen;
        pen.x += font.h_advance(glyph.id);
        let Some(outline) = font.outline_glyph(glyph) else { continue };
        let corner = outline.px_bounds().min;
        outline.draw(|x, y, coverage| {
            let (x, y) = (corner.x as u32 + x, corner.y as u32 + y);
            if x < sheet.size.width && y < sheet.size.height {
                let pixel = &mut sheet.pixels[(y * sheet.size.width + x) as usize];
                *pixel = pixel.lerp(Vec4::ONE, coverage.min(1.0));
            }
        });
    }
}
