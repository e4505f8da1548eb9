//! Quality against cost as inline SVG: a labelled point for each method, and a choice of costs.

use super::axis::PlotAxis;
use super::markup::{each, escape};
use crate::harness::findings::Tradeoff;
use crate::harness::methods::{Camp, Method};
use glam::{DVec2, dvec2};

const SIZE: [f64; 2] = [620.0, 420.0];
/// Where each axis starts and ends.
const ENDS: [[f64; 2]; 2] = [[48.0, 600.0], [372.0, 34.0]];
/// A logarithmic axis has no zero, so methods that cost nothing get a strip this wide at its start.
const ZERO_STRIP: f64 = 70.0;
/// About how wide and how high a label's letter is.
const LETTER: DVec2 = dvec2(6.6, 13.0);
const RADIUS: f64 = 5.0;
const CAMPS: [(Camp, &str, &str); 4] = [
    (Camp::Volume, "#2f7fd1", "Ours: volume"),
    (Camp::Surface, "#8a5cd0", "Ours: surface set"),
    (Camp::Live, "#d9731a", "Live peer"),
    (Camp::Baked, "#2e9958", "Baked peer"),
];

pub fn html(tradeoff: &Tradeoff, methods: &[Method]) -> String {
    let label =
        |&cost: &usize| format!("<option>{}</option>", escape(&tradeoff.table.columns[cost].label));
    let plots = each(tradeoff.costs.iter().enumerate(), |(index, &cost)| {
        format!(
            "<div{}>{}</div>\n",
            if index > 0 { " hidden" } else { "" },
            svg(tradeoff, cost, methods)
        )
    });
    format!(
        "<div class=\"tradeoff\">\n{plots}<label>Cost <select autocomplete=\"off\">{}</select></label></div>\n",
        each(&tradeoff.costs, label)
    )
}

/// It carries its own style, so that it can be cut out of the page.
fn svg(Tradeoff { table, quality, .. }: &Tradeoff, cost: usize, methods: &[Method]) -> String {
    let figures = |method: &Method| {
        Some(dvec2(table.get(&method.name, cost)?, table.get(&method.name, *quality)?))
    };
    let found: Vec<_> =
        methods.iter().filter_map(|method| Some((method, figures(method)?))).collect();
    let x = PlotAxis::new(true, found.iter().flat_map(|(_, at)| [0.9 * at.x, 1.1 * at.x]));
    let y = PlotAxis::new(false, found.iter().flat_map(|(_, at)| [at.y - 0.3, at.y + 0.3]));
    let [[left, right], [bottom, top]] = ENDS;
    let has_zero = found.iter().any(|(_, at)| at.x <= 0.0);
    let across = [if has_zero { left + ZERO_STRIP } else { left }, right];
    let place_x = |cost: f64| if cost > 0.0 { x.place(cost, across) } else { left + 14.0 };
    let points: Vec<_> =
        found.iter().map(|(_, at)| dvec2(place_x(at.x), y.place(at.y, ENDS[1]))).collect();

    let (mut grid, mut text) = (String::new(), String::new());
    for tick in has_zero.then_some(0.0).into_iter().chain(x.ticks()) {
        grid += &format!("M{:.1} {top}V{bottom}", place_x(tick));
        text += &format!("<text x=\"{:.1}\" y=\"{}\">{tick}</text>", place_x(tick), bottom + 17.0);
    }
    for tick in y.ticks() {
        let at = y.place(tick, ENDS[1]);
        grid += &format!("M{left} {at:.1}H{right}");
        text += &format!("<text x=\"{}\" y=\"{:.1}\">{tick}</text>", left - 13.0, at + 4.0);
    }
    let [cost, quality] = [cost, *quality].map(|column| escape(&table.columns[column].label));
    text += &format!(
        "<text x=\"{}\" y=\"{}\">{cost}: less is better</text>\
         <text transform=\"translate(13 {}) rotate(-90)\">{quality}: more is better</text>",
        0.5 * (left + right),
        SIZE[1] - 8.0,
        0.5 * (top + bottom)
    );
    let key = each((0..).zip(CAMPS), |(index, (_, color, name))| {
        let at = left + 6.0 + 140.0 * f64::from(index);
        format!(
            "<circle cx=\"{at}\" cy=\"14\" r=\"{RADIUS}\" fill=\"{color}\"/>\
             <text x=\"{}\" y=\"18\" text-anchor=\"start\">{name}</text>",
            at + 10.0
        )
    });
    let lengths: Vec<_> = found.iter().map(|(method, _)| method.name.chars().count()).collect();
    let marks = each(
        found.iter().zip(&points).zip(labels(&points, &lengths)),
        |(((method, _), at), label)| {
            let color = CAMPS
                .iter()
                .find(|camp| camp.0 == method.kind.camp())
                .map_or("grey", |camp| camp.1);
            let nearest = at.clamp(label.centre - label.half, label.centre + label.half);
            format!(
                "<g class=\"point\" fill=\"{color}\"><title>{}</title>\
             <path d=\"M{:.1} {:.1}L{:.1} {:.1}\" stroke=\"{color}\"/>\
             <circle cx=\"{1:.1}\" cy=\"{2:.1}\" r=\"{RADIUS}\"/><text x=\"{:.1}\" y=\"{:.1}\">{}</text></g>\n",
                escape(&method.description),
                at.x,
                at.y,
                nearest.x,
                nearest.y,
                label.centre.x,
                label.centre.y + 4.0,
                escape(&method.name)
            )
        },
    );
    let [width, height] = SIZE;
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {width} {height}\" role=\"img\" \
         aria-label=\"{quality} by {cost}\" font-family=\"system-ui, sans-serif\" font-size=\"12\" \
         text-anchor=\"middle\" fill=\"currentColor\">\n<path d=\"{grid}\" stroke=\"#888\" opacity=\"0.25\"/>\n\
         {text}\n{key}\n{marks}</svg>"
    )
}

#[derive(Clone, Copy)]
struct LabelBox {
    centre: DVec2,
    half: DVec2,
}

impl LabelBox {
    fn overlap(self, other: Self) -> f64 {
        let reach = self.half + other.half - (self.centre - other.centre).abs();
        reach.max(DVec2::ZERO).element_product()
    }
}

/// Puts each label at the nearest place round its point where it covers no point and no other label.
fn labels(points: &[DVec2], lengths: &[usize]) -> Vec<LabelBox> {
    const SIDES: [(f64, f64); 8] = [
        (1.0, 0.0),
        (-1.0, 0.0),
        (0.0, -1.0),
        (0.0, 1.0),
        (1.0, -1.0),
        (1.0, 1.0),
        (-1.0, -1.0),
        (-1.0, 1.0),
    ];
    let mut taken: Vec<_> = points
        .iter()
        .map(|&centre| LabelBox { centre, half: DVec2::splat(RADIUS + 1.0) })
        .collect();
    let [[left, _], [bottom, top]] = ENDS;
    for (&point, &length) in points.iter().zip(lengths) {
        let half = 0.5 * LETTER * dvec2(length as f64, 1.0);
        let places = [2.0, 12.0, 26.0].into_iter().flat_map(|gap| {
            SIDES.map(|side| LabelBox {
                centre: point + DVec2::from(side) * (half + RADIUS + gap),
                half,
            })
        });
        let clash = |label: &LabelBox| {
            let outside = (dvec2(left, top - 8.0) - (label.centre - half))
                .max(label.centre + half - dvec2(SIZE[0], bottom))
                .max(DVec2::ZERO);
            // A reader takes a label to belong to the point that is nearest to it.
            let gap = |to: DVec2| to.distance(to.clamp(label.centre - half, label.centre + half));
            let nearer = points.iter().filter(|&&other| gap(other) < gap(point)).count();
            20.0 * nearer as f64
                + taken.iter().map(|other| label.overlap(*other)).sum::<f64>()
                + 100.0 * outside.element_sum()
        };
        let best = places.min_by(|a, b| clash(a).total_cmp(&clash(b)));
        taken.extend(best);
    }
    taken.split_off(points.len())
}
