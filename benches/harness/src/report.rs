//! The figures of a scenario, and their Markdown table.

use std::fmt::{self, Display, Formatter};

use clap::ValueEnum;
use sides::{EngineName, Language};

use crate::workload::Scenario;

pub struct Table {
    pub scenario: Scenario,
    pub rows: Vec<Row>,
}

pub struct Row {
    pub language: Language,
    pub corpus: &'static str,
    pub megabytes: f64,
    pub megabytes_per_second: Vec<(EngineName, f64)>,
}

impl Row {
    pub fn label(&self) -> String {
        format!("{}, {}", self.language.label(), self.corpus)
    }

    pub fn ratio_to_logos(&self, engine: EngineName) -> Option<f64> {
        Some(self.speed(engine)? / self.speed(EngineName::Logos)?)
    }

    fn speed(&self, engine: EngineName) -> Option<f64> {
        let mut speeds = self.megabytes_per_second.iter();
        speeds.find_map(|&(name, speed)| (name == engine).then_some(speed))
    }
}

impl Table {
    /// Every language counts once, however many corpora it has.
    fn mean_ratio(&self) -> Option<f64> {
        geometric_mean(Language::value_variants().iter().filter_map(|&language| {
            let rows = self.rows.iter().filter(|row| row.language == language);
            geometric_mean(rows.filter_map(|row| row.ratio_to_logos(EngineName::Lexgen)))
        }))
    }

    /// The heading, the rule under it, and a cell for each row.
    fn column(&self, heading: &str, decimals: usize, figure: impl Fn(&Row) -> Option<f64>) -> Vec<String> {
        let rule = format!("{:->1$}", ":", heading.len().max(4));
        let cell = |row| figure(row).map_or_else(String::new, |x| format!("{x:.decimals$}"));
        [heading.to_owned(), rule].into_iter().chain(self.rows.iter().map(cell)).collect()
    }
}

impl Display for Table {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let mut columns = vec![self.column("MB", 1, |row| Some(row.megabytes))];
        for &engine in EngineName::value_variants() {
            let heading = format!("{} MB/s", engine.label());
            columns.push(self.column(&heading, 0, |row| row.speed(engine)));
            if engine == EngineName::Logos {
                columns.push(self.column("ratio", 2, |row| row.ratio_to_logos(EngineName::Lexgen)));
            }
        }
        columns.retain(|cells| cells[2..].iter().any(|cell| !cell.is_empty()));

        writeln!(f, "### {}\n", self.scenario.title())?;
        let labels = ["input".to_owned(), "-".repeat(22)].into_iter();
        for (line, label) in labels.chain(self.rows.iter().map(Row::label)).enumerate() {
            write!(f, "| {label:<22} |")?;
            for cells in &columns {
                write!(f, " {:>1$} |", cells[line], cells[1].len())?;
            }
            writeln!(f)?;
        }
        if let Some(mean) = self.mean_ratio() {
            writeln!(f, "\nGeometric mean over the languages: {mean:.2} times logos.")?;
        }
        Ok(())
    }
}

pub fn geometric_mean(ratios: impl Iterator<Item = f64>) -> Option<f64> {
    let logarithms: Vec<f64> = ratios.map(f64::ln).collect();
    let count = logarithms.len() as f64;
    (!logarithms.is_empty()).then(|| (logarithms.iter().sum::<f64>() / count).exp())
}
