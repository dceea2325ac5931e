//! Square charts in a grid, as SVG.

use crate::export::xml_text;

const SIDE: f64 = 280.0;
const LEFT: f64 = 62.0;
const TOP: f64 = 52.0;
const PANEL_WIDTH: f64 = LEFT + SIDE + 22.0;
const PANEL_HEIGHT: f64 = TOP + SIDE + 52.0;
const INK: &str = "#1f4e8c";

/// From 0.
#[derive(Clone, Debug)]
pub struct PlotAxis {
    pub name: String,
    pub max: f64,
}

#[derive(Clone, Copy, Debug)]
pub enum PlotMark {
    /// One of `of` by `of` cells, counted from the bottom left, shaded from 0 to 1.
    Cell {
        cell: [usize; 2],
        of: usize,
        strength: f64,
    },
    Dot([f64; 2]),
    /// The mean of so many values.
    Group {
        at: [f64; 2],
        count: u32,
    },
    /// Where the two axes are equal.
    Diagonal,
}

#[derive(Clone, Debug)]
pub struct PlotPanel {
    pub title: String,
    pub note: String,
    pub axes: [PlotAxis; 2],
    pub marks: Vec<PlotMark>,
}

pub fn svg(panels: &[PlotPanel], columns: usize) -> String {
    svg_of_rows(&Vec::from_iter(
        panels.chunks(columns.max(1)).map(Vec::from),
    ))
}

pub fn svg_of_rows(rows: &[Vec<PlotPanel>]) -> String {
    let width = PANEL_WIDTH * rows.iter().map(Vec::len).max().unwrap_or(0) as f64;
    let height = PANEL_HEIGHT * rows.len() as f64;
    let mut drawn = String::new();
    for (row, panels) in rows.iter().enumerate() {
        for (column, panel) in panels.iter().enumerate() {
            let x = PANEL_WIDTH * column as f64 + LEFT;
            let y = PANEL_HEIGHT * row as f64 + TOP;
            drawn += &format!(
                "<g transform=\"translate({x} {y})\">\n{}</g>\n",
                panel.draw()
            );
        }
    }
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" \
         font-family=\"sans-serif\" font-size=\"12\" text-anchor=\"middle\" fill=\"#222\">\n\
         <rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n{drawn}</svg>\n"
    )
}

impl PlotPanel {
    fn draw(&self) -> String {
        let [x, y] = &self.axes;
        let middle = SIDE / 2.0;
        let mut parts = vec![
            format!(
                "<text x=\"{middle}\" y=\"-28\" font-size=\"15\" font-weight=\"bold\">{}</text>",
                xml_text(&self.title)
            ),
            format!(
                "<text x=\"{middle}\" y=\"-10\" fill=\"#555\">{}</text>",
                xml_text(&self.note)
            ),
            format!(
                "<text x=\"{middle}\" y=\"{}\">{}</text>",
                SIDE + 36.0,
                xml_text(&x.name)
            ),
            format!(
                "<text transform=\"translate(-44 {middle}) rotate(-90)\">{}</text>",
                xml_text(&y.name)
            ),
        ];
        for quarter in (0..=4).map(|quarter| f64::from(quarter) / 4.0) {
            let along = SIDE * quarter;
            let up = SIDE * (1.0 - quarter);
            parts.push(format!(
                "<path d=\"M{along} 0V{SIDE}M0 {along}H{SIDE}\" stroke=\"#ddd\"/>"
            ));
            parts.push(format!(
                "<text x=\"{along}\" y=\"{}\">{}</text>",
                SIDE + 16.0,
                x.max * quarter
            ));
            parts.push(format!(
                "<text x=\"-6\" y=\"{}\" text-anchor=\"end\">{}</text>",
                up + 4.0,
                y.max * quarter
            ));
        }
        let at = |[across, up]: [f64; 2]| (SIDE * across / x.max, SIDE * (1.0 - up / y.max));
        parts.extend(self.marks.iter().map(|mark| match *mark {
            PlotMark::Cell { cell: [column, row], of, strength } => {
                let size = SIDE / of as f64;
let left = size * column as f64;
let top = SIDE - size * (row + 1) as f64;
let opacity = 0.1 + 0.9 * strength;
                format!("<rect x=\"{left}\" y=\"{top}\" width=\"{size}\" height=\"{size}\" fill=\"{INK}\" opacity=\"{opacity:.2}\"/>")
            }
            PlotMark::Dot(point) => {
                let (across, down) = at(point);
                format!("<circle cx=\"{across:.0}\" cy=\"{down:.0}\" r=\"2\" fill=\"{INK}\" opacity=\".35\"/>")
            }
            PlotMark::Group { at: point, count } => {
                let (across, down) = at(point);
                format!("<circle cx=\"{across:.0}\" cy=\"{down:.0}\" r=\"4\" fill=\"{INK}\"/><text x=\"{:.0}\" y=\"{:.0}\" font-size=\"10\" text-anchor=\"start\">{count}</text>", across + 7.0, down + 3.0)
            }
            PlotMark::Diagonal => {
                let (across, down) = at([x.max.min(y.max); 2]);
                format!("<path d=\"M0 {SIDE}L{across:.0} {down:.0}\" stroke=\"#c0392b\" stroke-dasharray=\"5 4\"/>")
            }
        }));
        parts.join("\n") + "\n"
    }
}
