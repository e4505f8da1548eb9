//! Line plots as inline SVG, with a legend that switches lines on and off.

use super::axis::PlotAxis;
use super::markup::{each, escape};
use crate::harness::findings::{Plot, Series};

const SIZE: [f64; 2] = [640.0, 380.0];
/// Where each axis starts and ends.
const ENDS: [[f64; 2]; 2] = [[56.0, 624.0], [332.0, 12.0]];
/// The lines that a crowded plot starts with, beside any of the user's.
const FIRST_SHOWN: [&str; 12] = [
    "volume",
    "compact",
    "fine",
    "sharp",
    "paper-4",
    "perlin",
    "perlin-16x",
    "texture-trilinear",
    "texture-probes",
    "wavelet",
    "gabor",
    "gabor-wide",
];
const COLORS: [&str; 10] = [
    "#1f77b4", "#17a2b8", "#6f42c1", "#8c564b", "#d62728", "#e377c2", "#ff7f0e", "#9a9a00",
    "#2ca02c", "#7f7f7f",
];

pub fn svg(Plot { axes, series }: &Plot) -> String {
    let [x, y] = [0, 1].map(|axis| {
        PlotAxis::new(
            axes[axis].logarithmic,
            series.iter().flat_map(|series| &series.points).map(|point| point[axis]),
        )
    });
    let [[left, right], [bottom, top]] = ENDS;
    let columns = each(x.ticks(), |tick| {
        let at = x.place(tick, ENDS[0]);
        format!(
            "<path d=\"M{at:.1} {top}V{bottom}\"/><text x=\"{at:.1}\" y=\"{}\">{tick}</text>",
            bottom + 18.0
        )
    });
    let rows = each(y.ticks(), |tick| {
        let at = y.place(tick, ENDS[1]);
        format!(
            "<path d=\"M{left} {at:.1}H{right}\"/><text class=\"end\" x=\"{}\" y=\"{:.1}\">{tick}</text>",
            left - 6.0,
            at + 4.0
        )
    });

    let is_shown = |name: &str| {
        series.len() <= FIRST_SHOWN.len()
            || FIRST_SHOWN.contains(&name)
            || !crate::harness::methods::NAMES.contains(&name)
    };
    let mut ordered: Vec<&Series> = series.iter().collect();
    ordered.sort_by_key(|series| !is_shown(&series.name));
    let (mut lines, mut legend) = (String::new(), String::new());
    for (index, Series { name, points }) in ordered.into_iter().enumerate() {
        let points = each(points.iter().filter(|point| point[1].is_finite()), |&[across, up]| {
            format!("{:.1},{:.1} ", x.place(across, ENDS[0]), y.place(up, ENDS[1]))
        });
        let (color, round) = (COLORS[index % COLORS.len()], index / COLORS.len());
        let (dashes, border) = [("none", "solid"), ("8 4", "dashed"), ("2 3", "dotted")][round % 3];
        // A line that would only cover an earlier one starts hidden.
        let starts_shown = is_shown(name) && !lines.contains(&points);
        let (class, checked) = if starts_shown { ("", " checked") } else { ("off", "") };
        let name = escape(name);
        lines += &format!(
            "<polyline class=\"{class}\" stroke=\"{color}\" stroke-dasharray=\"{dashes}\" points=\"{points}\"><title>{name}</title></polyline>\n"
        );
        legend += &format!(
            "<label><input type=\"checkbox\"{checked}><i style=\"border-top:3px {border} {color}\"></i>{name}</label>\n"
        );
    }
    let ([width, height], [across, up]) = (SIZE, [axes[0].label, axes[1].label]);
    format!(
        "<div class=\"plot\"><svg viewBox=\"0 0 {width} {height}\" role=\"img\" aria-label=\"{up} by {across}\">\n\
         {columns}{rows}<text x=\"{}\" y=\"{}\">{across}</text>\
         <text transform=\"translate(14 {}) rotate(-90)\">{up}</text>\n{lines}</svg>\n\
         <div class=\"legend\">{legend}</div></div>\n",
        0.5 * (left + right),
        height - 6.0,
        0.5 * (top + bottom)
    )
}
