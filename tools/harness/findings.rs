//! What measures hand to the report: tables of figures, plots and pictures.

use crate::picture::Picture;
use std::rc::Rc;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Better {
    Higher,
    Lower,
    NearOne,
    Neither,
}

impl Better {
    /// Larger is better.
    pub fn merit(self, value: f64) -> f64 {
        match self {
            Self::Higher => value,
            Self::Lower => -value,
            Self::NearOne => -(value - 1.0).abs(),
            Self::Neither => 0.0,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Column {
    /// Its name in `results.json`.
    pub key: String,
    pub label: String,
    pub digits: usize,
    pub better: Better,
    /// How far it may fall short of a baseline: an amount, plus a share of the baseline's value.
    pub tolerance: Option<[f64; 2]>,
    /// Its heading in the summary, if it is there.
    pub headline: Option<String>,
    /// What a cell with no figure shows.
    pub absent: &'static str,
}

impl Column {
    pub fn new(key: impl ToString, label: impl ToString, digits: usize, better: Better) -> Self {
        let (key, label) = (key.to_string(), label.to_string());
        Self { key, label, digits, better, tolerance: None, headline: None, absent: "–" }
    }

    pub fn guarded(self, amount: f64, share: f64) -> Self {
        Self { tolerance: Some([amount, share]), ..self }
    }

    pub fn headline(self, heading: impl ToString) -> Self {
        Self { headline: Some(heading.to_string()), ..self }
    }
}

#[derive(Clone, Debug)]
pub struct Row {
    pub name: String,
    /// Or why there are none. NaN is a gap.
    pub cells: Result<Vec<f64>, &'static str>,
}

#[derive(Clone, Debug)]
pub struct Table {
    /// Its name in `results.json`.
    pub id: String,
    pub caption: String,
    pub columns: Vec<Column>,
    pub rows: Vec<Row>,
}

impl Table {
    pub fn new(
        id: impl ToString,
        caption: impl ToString,
        columns: impl IntoIterator<Item = Column>,
    ) -> Self {
        let (id, caption) = (id.to_string(), caption.to_string());
        Self { id, caption, columns: columns.into_iter().collect(), rows: Vec::new() }
    }

    pub fn push(&mut self, name: impl ToString, cells: impl IntoIterator<Item = f64>) {
        self.rows.push(Row { name: name.to_string(), cells: Ok(cells.into_iter().collect()) });
    }

    pub fn excuse(&mut self, name: &str, reason: &'static str) {
        self.rows.push(Row { name: name.into(), cells: Err(reason) });
    }

    pub fn get(&self, name: &str, column: usize) -> Option<f64> {
        let row = self.rows.iter().find(|row| row.name == name)?;
        row.cells.as_ref().ok()?.get(column).copied().filter(|value| value.is_finite())
    }

    /// Each row against `places`, which stand for the first columns.
    pub fn series(&self, places: &[f32]) -> Vec<Series> {
        let series = |row: &Row| {
            let cells = row.cells.as_ref().ok()?;
            let points = places.iter().zip(cells).map(|(&x, &y)| [f64::from(x), y]).collect();
            Some(Series { name: row.name.clone(), points })
        };
        self.rows.iter().filter_map(series).collect()
    }
}

pub struct Series {
    pub name: String,
    pub points: Vec<[f64; 2]>,
}

pub struct Axis {
    pub label: &'static str,
    pub logarithmic: bool,
}

pub struct Plot {
    pub axes: [Axis; 2],
    pub series: Vec<Series>,
}

/// A plot of a table's rows, by one column against a choice of others.
pub struct Tradeoff {
    pub table: Table,
    pub quality: usize,
    pub costs: Vec<usize>,
}

/// A method's picture of a scene.
#[derive(Clone)]
pub struct Shot {
    pub name: String,
    pub picture: Picture,
    /// Shared by methods with one signal, so that the report holds it once.
    pub reference: Rc<Picture>,
    pub error: Picture,
}

pub enum Block {
    Text(String),
    Table(Table),
    Plot(Plot),
    Tradeoff(Tradeoff),
    /// Sentences, beside the plot that bears them out.
    Advice(Vec<String>, Tradeoff),
    /// Under a heading, pictures beside their references, with captions.
    Pairs(String, Vec<(String, Shot)>),
    /// Shown with a wipe slider and magnified crops.
    Shots(Vec<Shot>),
    /// With captions.
    Pictures(Vec<(String, Picture)>),
    /// With captions. Each holds [`CLIP_FRAMES`] frames, one above the other.
    Clips(Vec<(String, Picture)>),
}

pub const CLIP_FRAMES: u32 = 8;

pub struct Section {
    pub title: String,
    pub blocks: Vec<Block>,
    /// Whether it comes before the summary.
    pub leads: bool,
}

impl Section {
    pub fn new(
        title: impl ToString,
        introduction: impl ToString,
        blocks: impl IntoIterator<Item = Block>,
    ) -> Self {
        let blocks = [Block::Text(introduction.to_string())].into_iter().chain(blocks).collect();
        Self { title: title.to_string(), blocks, leads: false }
    }
}

pub fn tables(sections: &[Section]) -> impl Iterator<Item = &Table> {
    sections.iter().flat_map(|section| &section.blocks).filter_map(|block| match block {
        Block::Table(table) => Some(table),
        _ => None,
    })
}
