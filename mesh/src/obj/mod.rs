//! Wavefront OBJ: `v`, `vt`, `vn`, `f` and `s`. Nothing else shapes the surface, so it is skipped.
//!
//! The parser is our own because tobj cannot read all that exporters write, such as continued
//! lines and concave faces, and because an error should give its line.

mod statements;
#[cfg(test)]
mod tests;

use std::str::SplitAsciiWhitespace as Words;

use anyhow::{Context, Result, bail, ensure};
use glam::DVec3;

use crate::limits::{MAX_VERTICES, check_triangles};
use crate::messages::excerpt;
use crate::polygon::Triangulator;
use crate::soup::{Corner, Smoothing, Soup};
use crate::text::{finite_number, with_plain_spaces};
use statements::statements;

/// Whether text of unknown format looks like OBJ.
pub fn has_vertices(text: &str) -> bool {
    statements(text).any(|(_, statement)| {
        let mut words = statement.split_ascii_whitespace();
        words.next() == Some("v") && numbers::<3>(words, 3).is_ok()
    })
}

pub fn read(text: &str) -> Result<Soup> {
    let text = with_plain_spaces(text);
    // Two passes, because a face may come before its vertices and cannot be triangulated without.
    let mut soup = Soup { v_points_up: true, ..Soup::default() };
    for_each_statement(&text, |keyword, words| read_vertex(keyword, words, &mut soup))?;
    let mut faces = FaceReader::default();
    for_each_statement(&text, |keyword, words| faces.read(keyword, words, &mut soup))?;
    Ok(soup)
}

fn for_each_statement(text: &str, mut read: impl FnMut(&str, Words) -> Result<()>) -> Result<()> {
    for (line, statement) in statements(text) {
        let mut words = statement.split_ascii_whitespace();
        if let Some(keyword) = words.next() {
            read(keyword, words).with_context(|| format!("line {line}"))?;
        }
    }
    Ok(())
}

fn read_vertex(keyword: &str, words: Words, soup: &mut Soup) -> Result<()> {
    match keyword {
        "v" => {
            soup.left_out.extend(words.clone().nth(5).map(|_| "vertex colours"));
            push(&mut soup.positions, numbers(words, 3)?.into())
        }
        "vn" => {
            let normal = DVec3::from(numbers(words, 3)?);
            push(&mut soup.normals, normal.normalize_or_zero().as_vec3())
        }
        "vt" => {
            let uv = numbers(words, 1)?.map(|x| x as f32);
            ensure!(uv.iter().all(|x| x.is_finite()), "the UV is too large for a 32-bit float");
            push(&mut soup.uvs, uv)
        }
        _ => Ok(()),
    }
}

fn push<T>(list: &mut Vec<T>, item: T) -> Result<()> {
    ensure!(
        list.len() < MAX_VERTICES,
        "more vertices than the limit of {MAX_VERTICES}; simplify the mesh"
    );
    list.push(item);
    Ok(())
}

/// The first `N` numbers, padded with zeros. Any more are colours or a curve's weight.
fn numbers<const N: usize>(words: Words, required: usize) -> Result<[f64; N]> {
    let mut values = [0.0; N];
    let mut found = 0;
    for (value, word) in values.iter_mut().zip(words) {
        *value = finite_number(word)?;
        found += 1;
    }
    ensure!(found >= required, "too few coordinates: expected {required}, found {found}");
    Ok(values)
}

/// The rule for the faces after an `s`. Before the first, faces are smooth except across creases:
/// the format would have them flat, but scans and generated meshes have no `s` at all.
fn smoothing(mut words: Words) -> Smoothing {
    let word = words.next().unwrap_or_default().to_ascii_lowercase();
    match (word.as_str(), word.parse()) {
        ("off", _) | (_, Ok(0)) => Smoothing::Flat,
        ("on", _) => Smoothing::Group(1),
        (_, Ok(group)) => Smoothing::Group(group),
        (_, Err(_)) => Smoothing::ByAngle,
    }
}

#[derive(Default)]
struct FaceReader {
    // Negative indices count back from the elements seen so far.
    positions_seen: usize,
    uvs_seen: usize,
    normals_seen: usize,
    first_names: [Option<String>; 3],
    face: Vec<Corner>,
    triangulator: Triangulator,
}

impl FaceReader {
    fn read(&mut self, keyword: &str, words: Words, soup: &mut Soup) -> Result<()> {
        match keyword {
            "v" => self.positions_seen += 1,
            "vt" => self.uvs_seen += 1,
            "vn" => self.normals_seen += 1,
            "s" => soup.smooth_next_faces(smoothing(words)),
            // A bake is one object with one material, so it loses nothing unless there are several.
            "usemtl" | "o" | "g" => {
                let (kind, what) = match keyword {
                    "usemtl" => (0, "separate materials"),
                    "o" => (1, "separate objects"),
                    _ => (2, "groups"),
                };
                let name: String = words.collect();
                if *self.first_names[kind].get_or_insert_with(|| name.clone()) != name {
                    soup.left_out.insert(what);
                }
            }
            "f" => self.read_face(words, soup)?,
            _ => {}
        }
        Ok(())
    }

    fn read_face(&mut self, words: Words, soup: &mut Soup) -> Result<()> {
        self.face.clear();
        for word in words {
            check_triangles(soup.triangle_count() + self.face.len().saturating_sub(1))?;
            self.face.push(self.corner(word, soup)?);
        }
        if !self.face.iter().all(|corner| corner.has_uv()) {
            self.face.iter_mut().for_each(Corner::remove_uv);
        }
        self.triangulator.add_face(&self.face, soup)
    }

    /// Reads `v`, `v/vt`, `v//vn` or `v/vt/vn`.
    fn corner(&self, word: &str, soup: &Soup) -> Result<Corner> {
        let mut fields = word.splitn(3, '/');
        let mut next_index = |keyword, seen, total| {
            let field = fields.next().filter(|field| !field.is_empty());
            field.map(|field| index(field, keyword, seen, total)).transpose()
        };
        let position = next_index("v", self.positions_seen, soup.positions.len())?
            .with_context(|| format!("the corner {} has no `v` index", excerpt(word)))?;
        let uv = next_index("vt", self.uvs_seen, soup.uvs.len())?;
        let normal = next_index("vn", self.normals_seen, soup.normals.len())?;
        Ok(Corner::new(position, uv, normal))
    }
}

fn index(field: &str, keyword: &str, seen: usize, total: usize) -> Result<u32> {
    let Ok(index) = field.parse::<isize>() else {
        bail!("{} is not a `{keyword}` index", excerpt(field));
    };
    match index {
        0 => bail!("`{keyword}` index 0 is out of range: OBJ counts from 1"),
        1.. if index as usize <= total => Ok(index as u32 - 1),
        1.. => bail!("`{keyword}` index {index} is out of range: the file has {total}"),
        _ => seen.checked_add_signed(index).map(|i| i as u32).with_context(|| {
            format!("`{keyword}` index {index} is out of range: {seen} come before this line")
        }),
    }
}
