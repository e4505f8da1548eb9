//! The headline figures, and who wins each.

use super::markup::{each, escape};
use crate::harness::findings::{self, Better, Block, Column, Section, Table};
use crate::harness::methods::Method;
use anisonoise::DEFAULT_TILES;

/// Merit at the precision that is shown, so that equal figures tie.
pub fn shown_merit(column: &Column, value: f64) -> f64 {
    column.better.merit(format!("{value:.0$}", column.digits).parse().unwrap_or(value))
}

pub fn table(methods: &[Method], sections: &[Section]) -> Table {
    let mut sources = Vec::new();
    for table in findings::tables(sections) {
        for (index, column) in table.columns.iter().enumerate() {
            if let Some(label) = column.headline.clone() {
                sources.push((table, index, Column { label, ..column.clone() }));
            }
        }
    }
    let caption = "Ours are marked with a bar. Bluer is better, and the best is bold. SNR is in dB";
    let mut summary =
        Table::new("summary", caption, sources.iter().map(|(.., column)| column.clone()));
    for Method { name, .. } in methods {
        let cells: Vec<_> =
            sources.iter().map(|(table, index, _)| table.get(name, *index)).collect();
        if cells.iter().any(Option::is_some) {
            summary.push(name, cells.into_iter().map(|cell| cell.unwrap_or(f64::NAN)));
        }
    }
    summary
}

/// For each column, the others that beat all of ours, those that beat only our default, and the rest.
pub fn standings(summary: &Table, methods: &[Method]) -> String {
    let row = |(index, column): (usize, &Column)| {
        let ranking = |ours: bool| {
            let side = methods.iter().filter(|method| method.kind.is_ours() == ours);
            let entry = |name| Some((name, summary.get(name, index)?));
            let mut entries: Vec<_> =
                side.map(|method| method.name.as_str()).filter_map(entry).collect();
            entries.sort_by(|a, b| shown_merit(column, b.1).total_cmp(&shown_merit(column, a.1)));
            entries
        };
        let (ours, others) = (ranking(true), ranking(false));
        let best =
            ours.first().filter(|_| column.better != Better::Neither && !others.is_empty())?;
        let default = ours.iter().find(|(name, _)| *name == DEFAULT_TILES).unwrap_or(best);
        let [first, second] = [best, default].map(|&(_, value)| {
            others
                .partition_point(|other| shown_merit(column, other.1) > shown_merit(column, value))
        });
        let groups = [&ours[..1], &others[..first], &others[first..second], &others[second..]];
        let cells = each(groups, |group| {
            let names: Vec<_> =
                group.iter().map(|(name, _)| format!("<span>{}</span>", escape(name))).collect();
            format!("<td>{}</td>", if names.is_empty() { "none".into() } else { names.join(", ") })
        });
        Some(format!("<tr><th>{}</th>{cells}</tr>\n", escape(&column.label)))
    };
    summary.columns.iter().enumerate().filter_map(row).collect()
}

/// The summary and then the first page, for a terminal.
pub fn as_text(methods: &[Method], sections: &[Section]) -> String {
    let leading = sections.iter().filter(|section| section.leads);
    let (mut tables, mut advice) = (plain_table(&table(methods, sections)), String::new());
    for block in leading.flat_map(|section| &section.blocks) {
        match block {
            Block::Table(figures) => tables += &plain_table(figures),
            Block::Advice(sentences, _) => {
                advice += &each(sentences, |sentence| sentence.replace("**", "") + "\n\n")
            }
            _ => {}
        }
    }
    tables + &advice
}

/// With its long headings in a key.
fn plain_table(summary: &Table) -> String {
    if summary.rows.is_empty() {
        return String::new();
    }
    let width = summary.rows.iter().map(|row| row.name.chars().count()).max().unwrap_or(0);
    let columns = || (1..).zip(&summary.columns);
    let mut text = each(columns(), |(number, column)| format!("{number:>3}: {}\n", column.label));
    text += &format!("\n{:width$}{}\n", "", each(columns(), |(number, _)| format!("{number:>7}")));
    for row in &summary.rows {
        let cells = each(columns(), |(number, column)| match summary.get(&row.name, number - 1) {
            Some(value) => format!(" {value:>6.0$}", column.digits),
            None => format!("{:>7}", "-"),
        });
        text += &format!("{:width$}{cells}\n", row.name);
    }
    text + "\n"
}
