//! PLY, as text or binary in either byte order: vertices, faces and strips. The rest is skipped.
//!
//! The parser is our own so that limits are checked before memory is spent, rows go straight into
//! the soup, and an error gives its line or byte.

mod body;
mod faces;
mod header;
#[cfg(test)]
mod tests;
mod vertices;

use anyhow::{Context, Result, bail, ensure};

use crate::messages::excerpt;
use crate::soup::Soup;
use crate::text::{with_plain_spaces, words};
use body::{BinaryBody, PlyBody, TextBody};
use faces::{PlyFaceReader, has_faces};
use header::{PlyElement, PlyEncoding, PlyHeader};
use vertices::PlyVertexReader;

/// Whether a file that starts with `head` is PLY.
pub fn is_ply(head: &str) -> bool {
    let head = with_plain_spaces(head);
    words(&head, 1).next().is_some_and(|(_, word)| word.eq_ignore_ascii_case("ply"))
}

pub fn read(file: &[u8]) -> Result<Soup> {
    // Only UTF-16 has a zero so early. It is all text, so it can be decoded as a whole.
    if file.iter().take(4).any(|&byte| byte == 0) {
        return read_bytes(anisonoise::decode_text(file).as_bytes());
    }
    read_bytes(file)
}

fn read_bytes(file: &[u8]) -> Result<Soup> {
    let header = PlyHeader::parse(file)?;
    match header.encoding {
        PlyEncoding::Text => {
            let text = anisonoise::decode_text(&file[header.byte_count..]);
            let text = with_plain_spaces(&text);
            let line = header.line_count;
            read_elements(&header.elements, TextBody { words: words(&text, line + 1), line })
        }
        PlyEncoding::Binary { is_big_endian } => {
            let body = BinaryBody { file, offset: header.byte_count, is_big_endian };
            read_elements(&header.elements, body)
        }
    }
}

fn read_elements(elements: &[PlyElement], mut body: impl PlyBody) -> Result<Soup> {
    let is_vertex = |element: &&PlyElement| element.name == "vertex";
    let [vertices] = elements.iter().filter(is_vertex).collect::<Vec<_>>()[..] else {
        bail!("the header must declare one `vertex` element");
    };
    ensure!(
        elements.iter().any(has_faces),
        "this is a point cloud: it has {} vertices and no faces; make a surface from it first, for \
         example with MeshLab's Poisson reconstruction",
        vertices.count
    );
    let mut vertex_reader = PlyVertexReader::new(vertices)?;

    // Faces may come before the vertices and cannot be triangulated without, so they are read last.
    let mut soup = Soup { v_points_up: true, ..Soup::default() };
    let has_colours = ["red", "diffuse_red"].iter().any(|name| vertices.scalar(name).is_some());
    soup.left_out.extend(has_colours.then_some("vertex colours"));
    let mut faces = Vec::new();
    for element in elements.iter().filter(|element| !element.properties.is_empty()) {
        if is_vertex(&element) {
            for_each_row(element, &mut body, |body| vertex_reader.read_row(body, &mut soup))?;
            continue;
        }
        if has_faces(element) {
            faces.push((
                PlyFaceReader::new(element, vertex_reader.has_uvs())?,
                element,
                body.clone(),
            ));
        }
        for_each_row(element, &mut body, |body| {
            element.properties.iter().try_for_each(|property| body.skip(property))
        })?;
    }
    for (mut reader, element, mut body) in faces {
        for_each_row(element, &mut body, |body| reader.read_row(body, &mut soup))?;
    }
    ensure!(
        !body.has_more_rows(),
        "{}: there is more data than the header declares; export the mesh again",
        body.place()
    );
    Ok(soup)
}

fn for_each_row<Body: PlyBody>(
    element: &PlyElement,
    body: &mut Body,
    mut read: impl FnMut(&mut Body) -> Result<()>,
) -> Result<()> {
    (0..element.count).try_for_each(|row| {
        read(body).with_context(|| format!("{}, {} {row}", body.place(), excerpt(&element.name)))
    })
}
