//! The rows of PLY's `face` and `tristrips` elements.

use anyhow::{Context, Result, ensure};

use super::body::PlyBody;
use super::header::{PlyElement, PlyProperty};
use super::vertices::finite_uv;
use crate::limits::{MAX_VERTICES, check_triangles};
use crate::polygon::Triangulator;
use crate::soup::{Corner, Soup};

/// The index that ends one strip and starts the next.
const RESTART: f64 = -1.0;

pub fn has_faces(element: &PlyElement) -> bool {
    matches!(element.name.as_str(), "face" | "tristrips") && element.count > 0
}

pub struct PlyFaceReader<'a> {
    element: &'a PlyElement,
    index_column: usize,
    /// A list with a UV for each corner, which comes before the vertices' own.
    uv_column: Option<usize>,
    vertices_have_uvs: bool,
    indices: Vec<f64>,
    uvs: Vec<f64>,
    face: Vec<Corner>,
    triangulator: Triangulator,
}

impl<'a> PlyFaceReader<'a> {
    pub fn new(element: &'a PlyElement, vertices_have_uvs: bool) -> Result<Self> {
        check_triangles(element.count)?;
        let index_column = (element.list("vertex_indices").or(element.list("vertex_index")))
            .with_context(|| {
                format!("the `{}` element needs the list `vertex_indices`", element.name)
            })?;
        Ok(Self {
            element,
            index_column,
            uv_column: element.list("texcoord"),
            vertices_have_uvs,
            indices: Vec::new(),
            uvs: Vec::new(),
            face: Vec::new(),
            triangulator: Triangulator::default(),
        })
    }

    pub fn read_row(&mut self, body: &mut impl PlyBody, soup: &mut Soup) -> Result<()> {
        for (column, property) in self.element.properties.iter().enumerate() {
            if column == self.index_column {
                read_list(body, property, &mut self.indices)?;
            } else if Some(column) == self.uv_column {
                read_list(body, property, &mut self.uvs)?;
            } else {
                body.skip(property)?;
            }
        }
        if self.element.name == "face" { self.add_face(soup) } else { self.add_strips(soup) }
    }

    fn add_face(&mut self, soup: &mut Soup) -> Result<()> {
        ensure!(
            self.uvs.is_empty() || self.uvs.len() == 2 * self.indices.len(),
            "`texcoord` has {} numbers for {} corners; it needs two for each",
            self.uvs.len(),
            self.indices.len()
        );
        self.face.clear();
        for (slot, &index) in self.indices.iter().enumerate() {
            let mut own_uv = None;
            if let Some(&uv) = self.uvs.as_chunks().0.get(slot) {
                own_uv = Some(soup.uvs.len() as u32);
                soup.uvs.push(finite_uv(uv)?);
            }
            self.face.push(self.corner(index, own_uv, soup)?);
        }
        self.triangulator.add_face(&self.face, soup)
    }

    fn add_strips(&mut self, soup: &mut Soup) -> Result<()> {
        for strip in self.indices.split(|&index| index == RESTART) {
            for (number, indices) in strip.windows(3).enumerate() {
                // Every second triangle of a strip is listed backwards.
                let order = if number % 2 == 0 { [0, 1, 2] } else { [1, 0, 2] };
                let [a, b, c] = order.map(|slot| self.corner(indices[slot], None, soup));
                self.triangulator.add_face(&[a?, b?, c?], soup)?;
            }
        }
        Ok(())
    }

    fn corner(&self, index: f64, own_uv: Option<u32>, soup: &Soup) -> Result<Corner> {
        let (vertex, count) = (index as u32, soup.positions.len());
        ensure!(
            f64::from(vertex) == index && (vertex as usize) < count,
            "index {index} is out of range: the file has {count} vertices, counted from 0"
        );
        let uv = own_uv.or(self.vertices_have_uvs.then_some(vertex));
        Ok(Corner::new(vertex, uv, (!soup.normals.is_empty()).then_some(vertex)))
    }
}

fn read_list(body: &mut impl PlyBody, property: &PlyProperty, list: &mut Vec<f64>) -> Result<()> {
    let length = body.length(property)?;
    ensure!(
        length <= MAX_VERTICES,
        "a list of {length} numbers is over the limit of {MAX_VERTICES}"
    );
    list.clear();
    for _ in 0..length {
        list.push(body.number(property.scalar)?);
    }
    Ok(())
}
