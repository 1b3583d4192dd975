//! The ratios as a bar chart.

use crate::measure::Measured;

const LABELS: f64 = 370.0;
/// Pixels for a ratio of one.
const UNIT: f64 = 220.0;
const LINE: usize = 22;

pub fn draw(results: &[Measured]) -> String {
    let widest = results.iter().map(|result| result.ratio).fold(1.0, f64::max);
    let (width, height) = ((LABELS + UNIT * widest + 130.0).ceil(), LINE * (results.len() + 3));
    let mut svg = format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" font-family="sans-serif" font-size="12">
<rect width="100%" height="100%" fill="#fff"/>
<text x="10" y="20" font-size="14" font-weight="bold">Time of ringtower over that of the fastest peer (lower is better)</text>
<path d="M{one} 32V{bottom}" stroke="#999" stroke-dasharray="4 3"/>
<text x="{one}" y="{caption}" text-anchor="middle" fill="#555">as fast as the peer</text>
"##,
        one = LABELS + UNIT,
        bottom = height - LINE,
        caption = height - 8,
    );
    for (i, Measured { name, peer, ratio, .. }) in results.iter().enumerate() {
        let (top, length) = (LINE * i + 38, (UNIT * ratio).round());
        let (colour, baseline) = (if *ratio <= 1.0 { "#2b7bba" } else { "#c8702a" }, top + 12);
        svg += &format!(
            r#"<text x="{left}" y="{baseline}" text-anchor="end">{name}</text><rect x="{LABELS}" y="{top}" width="{length}" height="15" fill="{colour}"/><text x="{right}" y="{baseline}">{ratio:.2} × {peer}</text>
"#,
            name = name.replace('&', "&amp;").replace('<', "&lt;"),
            left = LABELS - 8.0,
            right = LABELS + length + 6.0,
        );
    }
    svg + "</svg>\n"
}
