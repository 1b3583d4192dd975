//! The few shapes that the pictures need.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

pub(super) type Point = (f64, f64);

/// A picture. `Display` gives the SVG document.
#[derive(Clone, Debug, PartialEq)]
pub struct Svg {
    size: Point,
    body: String,
}

/// Colour `index` of a sequence whose neighbours differ; `lightness` is in percent.
pub(super) fn colour(index: usize, lightness: u32) -> String {
    format!("hsl({},60%,{lightness}%)", (210 + 137 * index) % 360)
}

impl Svg {
    pub(super) fn new(width: f64, height: f64) -> Self {
        Self { size: (width, height), body: String::new() }
    }

    fn path(&mut self, shape: &str, points: &[Point], style: &str) {
        let points: Vec<_> = points.iter().map(|(x, y)| format!("{x:.1},{y:.1}")).collect();
        self.body += &format!("<{shape} points=\"{}\" {style}/>\n", points.join(" "));
    }

    pub(super) fn line(&mut self, points: &[Point], colour: &str, width: f64) {
        self.path(
            "polyline",
            points,
            &format!("fill=\"none\" stroke=\"{colour}\" stroke-width=\"{width}\""),
        );
    }

    pub(super) fn polygon(&mut self, points: &[Point], fill: &str) {
        self.path(
            "polygon",
            points,
            &format!("fill=\"{fill}\" stroke=\"#888\" stroke-width=\"0.5\""),
        );
    }

    pub(super) fn rectangle(&mut self, (x, y): Point, (width, height): Point, fill: &str) {
        self.polygon(&[(x, y), (x + width, y), (x + width, y + height), (x, y + height)], fill);
    }

    pub(super) fn dot(&mut self, (x, y): Point, radius: f64, fill: &str) {
        self.body += &format!(
            "<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{radius}\" fill=\"{fill}\" stroke=\"#333\"/>\n"
        );
    }

    /// `anchor` is `start`, `middle` or `end`.
    pub(super) fn text(&mut self, (x, y): Point, anchor: &str, text: &str) {
        let escaped = |c: char| match c {
            '<' | '>' | '&' | '"' => format!("&#{};", u32::from(c)),
            _ if c.is_control() => " ".into(),
            _ => c.into(),
        };
        let text: String = text.chars().map(escaped).collect();
        self.body += &format!(
            "<text x=\"{x:.1}\" y=\"{:.1}\" text-anchor=\"{anchor}\">{text}</text>\n",
            y + 4.5
        );
    }
}

impl fmt::Display for Svg {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (width, height) = self.size;
        writeln!(
            f,
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width:.0}" height="{height:.0}" font-family="sans-serif" font-size="13">"#
        )?;
        write!(f, "<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n{}</svg>", self.body)
    }
}
