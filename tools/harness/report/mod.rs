//! One HTML file that holds every figure and picture.

mod axis;
mod markup;
mod pictures;
mod plot;
mod scatter;
mod summary;

pub use summary::as_text;

use super::findings::{Better, Block, Section, Table};
use super::methods::Method;
use super::results::Results;
use anyhow::Result;
use markup::{each, escape, inline, paragraph};

pub fn html(results: &Results, methods: &[Method], sections: &[Section]) -> Result<String> {
    let (mut first_page, mut body) = (String::new(), String::new());
    for (index, section) in sections.iter().enumerate() {
        let blocks = section.blocks.iter().map(|one| block(one, methods));
        *(if section.leads { &mut first_page } else { &mut body }) += &format!(
            "<section id=\"part-{index}\">\n<h2>{}</h2>\n{}</section>\n",
            escape(&section.title),
            blocks.collect::<Result<String>>()?
        );
    }
    let summary = summary::table(methods, sections);
    let summary = match summary.rows.is_empty() {
        true => String::new(),
        false => format!(
            include_str!("summary.html"),
            summary = table(&summary, methods),
            standings = summary::standings(&summary, methods),
        ),
    };
    let contents = each(sections.iter().enumerate(), |(index, section)| {
        format!("<a href=\"#part-{index}\">{}</a>\n", escape(&section.title))
    });
    let glossary = each(methods, |Method { name, description, .. }| {
        format!("<dt>{}</dt><dd>{}</dd>\n", escape(name), escape(description))
    });
    Ok(format!(
        include_str!("page.html"),
        style = include_str!("report.css"),
        script = include_str!("report.js"),
        command = escape(&results.command),
        adapter = escape(&results.adapter),
        first_page = first_page,
        summary = summary,
        contents = contents,
        body = body,
        glossary = glossary,
    ))
}

fn block(block: &Block, methods: &[Method]) -> Result<String> {
    Ok(match block {
        Block::Text(text) => paragraph(text),
        Block::Table(figures) => table(figures, methods),
        Block::Plot(figures) => plot::svg(figures),
        Block::Tradeoff(figures) => scatter::html(figures, methods),
        Block::Advice(sentences, figures) => format!(
            "<div class=\"advice\"><ul>\n{}</ul>\n{}</div>\n",
            each(sentences, |sentence| format!("<li>{}</li>\n", inline(sentence))),
            scatter::html(figures, methods)
        ),
        Block::Pairs(heading, shots) => pictures::pairs(heading, shots)?,
        Block::Shots(shots) => pictures::viewer(shots)?,
        Block::Pictures(stills) => pictures::row(stills, false)?,
        Block::Clips(clips) => pictures::row(clips, true)?,
    })
}

/// Cells are tinted by their rank in the column.
fn table(table: &Table, methods: &[Method]) -> String {
    if table.rows.is_empty() {
        return String::new();
    }
    let cell = |name: &str, index: usize| {
        let column = &table.columns[index];
        let Some(value) = table.get(name, index) else {
            return format!("<td>{}</td>", column.absent);
        };
        let text = format!("{value:.0$}", column.digits);
        if column.better == Better::Neither {
            return format!("<td>{text}</td>");
        }
        let merit = |value| summary::shown_merit(column, value);
        let others: Vec<f64> =
            table.rows.iter().filter_map(|row| table.get(&row.name, index)).map(merit).collect();
        let ahead = others.iter().filter(|&&other| other > merit(value)).count();
        let class = if ahead == 0 { " class=\"best\"" } else { "" };
        format!("<td{class} style=\"--rank:{:.2}\">{text}</td>", ahead as f32 / others.len() as f32)
    };
    let rows = each(&table.rows, |row| {
        let method = methods.iter().find(|method| method.name == row.name);
        let class =
            if method.is_some_and(|method| method.kind.is_ours()) { "ours" } else { "peer" };
        let title = escape(method.map_or("", |method| &method.description));
        let cells = match row.cells {
            Ok(_) => each(0..table.columns.len(), |index| cell(&row.name, index)),
            Err(reason) => format!(
                "<td class=\"excuse\" colspan=\"{}\">{}</td>",
                table.columns.len(),
                escape(reason)
            ),
        };
        format!(
            "<tr class=\"{class}\"><th title=\"{title}\">{}</th>{cells}</tr>\n",
            escape(&row.name)
        )
    });
    let headings = each(&table.columns, |column| {
        let arrow = match column.better {
            Better::Higher => "&nbsp;↑",
            Better::Lower => "&nbsp;↓",
            _ => "",
        };
        format!("<th>{}{arrow}</th>", escape(&column.label))
    });
    format!(
        "<div class=\"scroll\"><table id=\"{}\"><caption>{}</caption>\n<thead><tr><td></td>{headings}</tr></thead>\n\
         <tbody>\n{rows}</tbody></table></div>\n",
        escape(&table.id),
        escape(&table.caption)
    )
}
