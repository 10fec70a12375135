//! Draws every engine's speed as a multiple of logos's, as SVG bars.

use std::fmt::{self, Display, Formatter};

use sides::EngineName;

use crate::report::{Row, Table};

const WIDTH: usize = 780;
const MARGIN: usize = 16;
const BARS_LEFT: usize = 170;
const LONGEST_BAR: f64 = 460.0;
const BAR_PITCH: usize = 16;
const ROW_GAP: usize = 8;
const TITLE_HEIGHT: usize = 34;

pub struct Chart<'t>(pub &'t [Table]);

impl Display for Chart<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let rows = self.0.iter().flat_map(|table| &table.rows);
        let largest = rows.flat_map(bars).map(|(_, ratio)| ratio).fold(1.0, f64::max);
        let height = TITLE_HEIGHT + self.0.iter().map(table_height).sum::<usize>() + MARGIN;
        writeln!(
            f,
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" font-family="sans-serif" font-size="12">
<rect width="100%" height="100%" fill="white"/>
<text x="{MARGIN}" y="24" font-size="15">Speed as a multiple of logos (the dashed line); longer is faster</text>"#
        )?;
        let mut top = TITLE_HEIGHT;
        for table in self.0 {
            draw_table(f, table, top, LONGEST_BAR / largest)?;
            top += table_height(table);
        }
        writeln!(f, "</svg>")
    }
}

fn draw_table(f: &mut Formatter<'_>, table: &Table, top: usize, unit: f64) -> fmt::Result {
    let title = table.scenario.title();
    writeln!(f, r#"<text x="{MARGIN}" y="{}" font-weight="bold">{title}</text>"#, top + 22)?;
    let (logos, bars_top) = (BARS_LEFT as f64 + unit, top + TITLE_HEIGHT);
    let bottom = top + table_height(table);
    writeln!(f, r#"<path d="M{logos:.1} {}V{bottom}" stroke="gray" stroke-dasharray="3"/>"#, bars_top - ROW_GAP / 2)?;
    let mut y = bars_top;
    for row in &table.rows {
        writeln!(f, r#"<text x="{MARGIN}" y="{}">{}</text>"#, y + 11, row.label())?;
        for (engine, ratio) in bars(row) {
            draw_bar(f, engine, ratio, y, unit)?;
            y += BAR_PITCH;
        }
        y += ROW_GAP;
    }
    Ok(())
}

fn draw_bar(f: &mut Formatter<'_>, engine: EngineName, ratio: f64, y: usize, unit: f64) -> fmt::Result {
    let colour = match engine {
        EngineName::Lexgen => "#1f6fb2",
        _ => "#b9c0c7",
    };
    // Captions keep to the right of the dashed line, which would cross them.
    let caption_left = BARS_LEFT as f64 + ratio.max(1.0) * unit + 6.0;
    writeln!(
        f,
        r#"<rect x="{BARS_LEFT}" y="{y}" width="{:.1}" height="13" fill="{colour}"/><text x="{caption_left:.1}" y="{}">{ratio:.2} {}</text>"#,
        ratio * unit,
        y + 11,
        engine.label(),
    )
}

fn bars(row: &Row) -> impl Iterator<Item = (EngineName, f64)> {
    let engines = row.megabytes_per_second.iter().map(|&(engine, _)| engine);
    engines
        .filter(|&engine| engine != EngineName::Logos)
        .filter_map(|engine| Some((engine, row.ratio_to_logos(engine)?)))
}

fn table_height(table: &Table) -> usize {
    let row_height = |row| bars(row).count() * BAR_PITCH + ROW_GAP;
    TITLE_HEIGHT + table.rows.iter().map(row_height).sum::<usize>()
}
