//! The little of SVG that the pictures need, and their colours.

use std::fmt::{self, Write};

use crate::escape;

pub const INK: &str = "#1f2933";
pub const MUTED: &str = "#5f6b7a";
pub const GRID: &str = "#e1e5ea";
pub const BLUE: &str = "#1c5fa8";
pub const PALE_BLUE: &str = "#b7d3f0";
pub const ORANGE: &str = "#c8590f";
/// A generous width for one character of ordinary text, as the viewer's font is unknown.
pub const CHAR_WIDTH: f64 = 7.7;

pub type Point = (f64, f64);

/// How a piece of text is set: its attributes besides the position.
#[derive(Clone, Copy)]
pub struct Style {
    pub anchor: &'static str,
    pub size: u32,
    pub colour: &'static str,
}

impl Style {
    pub const fn new(anchor: &'static str, colour: &'static str) -> Self {
        let size = 12;
        Self {
            anchor,
            size,
            colour,
        }
    }
}

pub struct Canvas(String);

impl Canvas {
    /// A white picture under a heading: `name`, which comes from the file, and `detail`.
    pub fn new(width: f64, height: f64, name: &str, detail: &str) -> Self {
        let mut canvas = Self(String::new());
        canvas.element(format_args!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width:.0}" height="{height:.0}" viewBox="0 0 {width:.0} {height:.0}" font-family="Helvetica, Arial, sans-serif" role="img">"#
        ));
        let title = format!("{}, {detail}", escape::brief(name));
        canvas.element(format_args!("<title>{}</title>", escape::xml(&title)));
        canvas.rect((0.0, 0.0), (width, height), "#ffffff");
        let style = Style {
            size: 17,
            ..Style::new("start", INK)
        };
        canvas.text((20.0, 30.0), style, &title);
        canvas
    }

    pub fn element(&mut self, element: fmt::Arguments<'_>) {
        writeln!(self.0, "{element}").expect("a string takes any text");
    }

    pub fn text(&mut self, (x, y): Point, style: Style, text: &str) {
        let (
            Style {
                anchor,
                size,
                colour,
            },
            text,
        ) = (style, escape::xml(text));
        self.element(format_args!(
            r#"<text x="{x:.1}" y="{y:.1}" text-anchor="{anchor}" font-size="{size}" fill="{colour}">{text}</text>"#
        ));
    }

    pub fn rect(&mut self, (x, y): Point, (width, height): (f64, f64), colour: &str) {
        self.element(format_args!(
            r#"<rect x="{x:.1}" y="{y:.1}" width="{width:.1}" height="{height:.1}" fill="{colour}"/>"#
        ));
    }

    pub fn dot(&mut self, (x, y): Point, radius: f64, colour: &str) {
        self.element(format_args!(
            r#"<circle cx="{x:.1}" cy="{y:.1}" r="{radius}" fill="{colour}"/>"#
        ));
    }

    pub fn line(&mut self, points: &[Point], colour: &str, width: f64) {
        self.element(format_args!(
            r#"<polyline points="{}" fill="none" stroke="{colour}" stroke-width="{width}" stroke-linejoin="round"/>"#,
            list(points)
        ));
    }

    pub fn area(&mut self, points: &[Point], colour: &str) {
        self.element(format_args!(
            r#"<polygon points="{}" fill="{colour}" stroke="{colour}" stroke-linejoin="round"/>"#,
            list(points)
        ));
    }

    pub fn finish(self) -> String {
        self.0 + "</svg>\n"
    }
}

fn list(points: &[Point]) -> String {
    Vec::from_iter(points.iter().map(|(x, y)| format!("{x:.1},{y:.1}"))).join(" ")
}
