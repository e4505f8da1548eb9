//! The headline figures, and who wins each.

use crate::harness::findings::{self, Better, Column, Section, Table};
use crate::harness::methods::{Kind, Method};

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

/// A sentence for each column: those where a peer beats all of ours, and the rest.
pub fn verdicts(summary: &Table, methods: &[Method]) -> [Vec<String>; 2] {
    let (mut losses, mut wins) = (Vec::new(), Vec::new());
    let ranked =
        summary.columns.iter().enumerate().filter(|(_, column)| column.better != Better::Neither);
    for (index, column) in ranked {
        let entries = |ours: bool| {
            let side = methods.iter().filter(|method| method.kind.is_ours() == ours);
            let mut entries: Vec<_> = side
                .filter_map(|method| Some((method, summary.get(&method.name, index)?)))
                .collect();
            entries.sort_by(|a, b| shown_merit(column, b.1).total_cmp(&shown_merit(column, a.1)));
            entries
        };
        let (ours, peers) = (entries(true), entries(false));
        let (Some(best), Some(rival)) = (ours.first(), peers.first()) else { continue };
        let show = |(method, value): &(&Method, f64)| {
            format!("{} {value:.1$}", method.name, column.digits)
        };
        let ahead_of = |value| {
            peers
                .iter()
                .filter(|peer| shown_merit(column, peer.1) > shown_merit(column, value))
                .count()
        };
        let mut line =
            format!("{}: best of ours {}, best other {}.", column.label, show(best), show(rival));
        let default = ours
            .iter()
            .find(|(method, _)| matches!(method.kind, Kind::Ours(_)) && method.name == "compact");
        if let Some(default) = default.filter(|default| ahead_of(default.1) > 0) {
            line += &format!(
                " Our default, {}, trails {} of {} others.",
                show(default),
                ahead_of(default.1),
                peers.len()
            );
        }
        if ahead_of(best.1) > 0 { losses.push(line) } else { wins.push(line) }
    }
    [losses, wins]
}

/// The summary for a terminal, with its long headings in a key.
pub fn as_text(methods: &[Method], sections: &[Section]) -> String {
    let summary = table(methods, sections);
    if summary.rows.is_empty() {
        return String::new();
    }
    let width = summary.rows.iter().map(|row| row.name.chars().count()).max().unwrap_or(0);
    let columns = || (1..).zip(&summary.columns);
    let mut text =
        super::each(columns(), |(number, column)| format!("{number:>3}: {}\n", column.label));
    text += &format!(
        "\n{:width$}{}\n",
        "",
        super::each(columns(), |(number, _)| format!("{number:>7}"))
    );
    for row in &summary.rows {
        let cells =
            super::each(columns(), |(number, column)| match summary.get(&row.name, number - 1) {
                Some(value) => format!(" {value:>6.0$}", column.digits),
                None => format!("{:>7}", "-"),
            });
        text += &format!("{:width$}{cells}\n", row.name);
    }
    text + "\n"
}
