//! Text STL: solids of `facet normal … outer loop vertex … endloop endfacet`, in any case.

use std::iter::Peekable;

use anyhow::{Context, Result, bail, ensure};
use glam::DVec3;

use crate::limits::check_triangles;
use crate::messages::excerpt;
use crate::polygon::Triangulator;
use crate::soup::{Corner, Smoothing, Soup};
use crate::text::{finite_number, with_plain_spaces, words};

/// Whether a file that starts with `head` is text STL. Many binary files start with `solid` too,
/// but their count has a byte that no text has.
pub fn is_text(head: &str) -> bool {
    let head = with_plain_spaces(head).to_ascii_lowercase();
    let words = || words(&head, 1).map(|(_, word)| word);
    let has_loop = words().zip(words().skip(1)).any(|pair| pair == ("outer", "loop"));
    let is_printable = !head.contains(|c: char| c.is_ascii_control() && !c.is_whitespace());
    let is_opened = words().next().is_some_and(|word| word.starts_with("solid") || word == "facet");
    is_opened && (has_loop || is_printable)
}

pub fn read(text: &str) -> Result<Soup> {
    let text = with_plain_spaces(text);
    let mut reader = SolidReader {
        words: words(&text, 1).peekable(),
        line: 1,
        soup: Soup::default(),
        face: Vec::new(),
        triangulator: Triangulator::default(),
    };
    reader.soup.smooth_next_faces(Smoothing::Flat);
    reader.read_solids().with_context(|| format!("line {}", reader.line))?;
    Ok(reader.soup)
}

struct SolidReader<Words: Iterator> {
    words: Peekable<Words>,
    /// The line of the last word taken.
    line: usize,
    soup: Soup,
    face: Vec<Corner>,
    triangulator: Triangulator,
}

impl<'a, Words: Iterator<Item = (usize, &'a str)>> SolidReader<Words> {
    /// Other words may stand between facets: a solid's name, a colour, a note at the end.
    fn read_solids(&mut self) -> Result<()> {
        let mut is_open = false;
        // The rest of a `solid` or `endsolid` line is a name, which may well hold a keyword.
        let mut name_line = 0;
        while let Some((line, word)) = self.words.next() {
            self.line = line;
            let is = |keyword| word.eq_ignore_ascii_case(keyword);
            if is("facet") && (self.take("normal") || line != name_line) {
                self.read_facet()?;
                (is_open, name_line) = (true, 0);
            } else if is("endsolid") || (is("end") && self.take("solid")) {
                (is_open, name_line) = (false, line);
            } else if line != name_line {
                ensure!(!is("vertex"), "this `vertex` is not in a `facet`");
                if is("solid") {
                    (is_open, name_line) = (true, line);
                }
            }
        }
        ensure!(
            !is_open,
            "the file is truncated: it has no `endsolid`; if it is whole, add that as its last line"
        );
        Ok(())
    }

    fn read_facet(&mut self) -> Result<()> {
        // The normal is not parsed, as programs have many ways to print NaN.
        for _ in 0..3 {
            self.words.next_if(|(_, word)| !word.to_ascii_lowercase().starts_with("outer"));
        }
        self.expect("outer", "loop")?;
        self.face.clear();
        while self.take("vertex") {
            check_triangles(self.soup.triangle_count() + self.face.len().saturating_sub(1))?;
            let position = DVec3::new(self.number()?, self.number()?, self.number()?);
            self.face.push(Corner::new(self.soup.positions.len() as u32, None, None));
            self.soup.positions.push(position);
        }
        self.expect("end", "loop")?;
        self.triangulator.add_face(&self.face, &mut self.soup)?;
        self.expect("end", "facet")
    }

    fn word(&mut self) -> Result<&'a str> {
        let word;
        (self.line, word) = self.words.next().context("the file is truncated inside a facet")?;
        Ok(word)
    }

    fn number(&mut self) -> Result<f64> {
        finite_number(self.word()?)
    }

    /// Takes the next word if it is this keyword.
    fn take(&mut self, keyword: &str) -> bool {
        let taken = self.words.next_if(|(_, word)| word.eq_ignore_ascii_case(keyword));
        taken.inspect(|&(line, _)| self.line = line).is_some()
    }

    /// Takes a keyword that is written as one word or as two.
    fn expect(&mut self, first: &str, second: &str) -> Result<()> {
        let word = self.word()?;
        let is_found = match word.split_at_checked(first.len()) {
            Some((start, rest)) if start.eq_ignore_ascii_case(first) => {
                rest.eq_ignore_ascii_case(second) || (rest.is_empty() && self.take(second))
            }
            _ => false,
        };
        if !is_found {
            let space = if first == "end" { "" } else { " " };
            bail!("expected `{first}{space}{second}`, found {}", excerpt(word));
        }
        Ok(())
    }
}
