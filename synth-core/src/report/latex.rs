//! The tables as a LaTeX document, and the spelling of text that the TikZ figure shares.

use std::collections::BTreeSet;
use std::fmt::Write;

use super::document::{Document, Matrix, Table, Width};
use super::text::{Span, Text, printable};

const SMALL_GREEK: &str = "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi mathit{o} pi rho \
                           varsigma sigma tau upsilon varphi chi psi omega";
/// TeX does not hyphenate names, so longer ones may break anywhere rather than leave their column.
const LONGEST_WORD: usize = 13;

pub(super) fn tables(document: &Document) -> String {
    let mut body = format!("\\section*{{\\raggedright {}}}\n\\begin{{itemize}}\n", escape(&document.title));
    for finding in &document.findings {
        let _ = writeln!(body, "\\item {}", markup(finding));
    }
    body.push_str("\\end{itemize}\n");
    document.tables.iter().for_each(|each| table(&mut body, each));
    match document.matrix.as_ref().map(Matrix::pages) {
        Some(Ok(parts)) => parts.iter().for_each(|part| table(&mut body, part)),
        Some(Err(reason)) => _ = writeln!(body, "\n{}", markup(&reason)),
        None => {}
    }
    let packages = "\\usepackage[a4paper,margin=20mm]{geometry}\n\\usepackage{array,booktabs,longtable}\n\
                    \\setlength{\\LTcapwidth}{\\textwidth}\n\\makeatletter\\setlength{\\@fptop}{0pt}\\makeatother\n";
    standalone("Each table can be copied into a document that loads array, booktabs and longtable.", packages, &body)
}

fn table(out: &mut String, table: &Table) {
    let is_matrix = table.columns.iter().any(|&(_, width)| width == Width::Bit);
    let column = |&(_, width): &(Text, Width)| match width {
        Width::Number if is_matrix => "@{\\enspace}c@{\\enspace}".into(),
        Width::Number => "r".into(),
        Width::Share(share) => format!(">{{\\raggedright\\arraybackslash}}p{{0.{share:02}\\linewidth}}"),
        Width::Bit => "w{c}{1.35em}".to_string(),
    };
    // A chosen row of the matrix is bold; elsewhere the monitor's name marks it.
    let line = |cells: &mut dyn Iterator<Item = &Text>, bold: bool| {
        let cell = |cell| if bold { format!("\\textbf{{{}}}", markup(cell)) } else { markup(cell) };
        cells.map(cell).collect::<Vec<_>>().join(" & ") + " \\\\\n"
    };
    let rows: Vec<String> = table.rows.iter().map(|row| line(&mut row.cells.iter(), is_matrix && row.chosen)).collect();
    // Rows that wrap need a gap to tell them apart.
    let rows = rows.join(if is_matrix || table.columns.len() <= 2 { "" } else { "\\addlinespace[3pt]\n" });
    let head = format!("\\toprule\n{}\\midrule\n", line(&mut table.columns.iter().map(|(heading, _)| heading), false));
    let (columns, title) = (table.columns.iter().map(column).collect::<String>(), markup(&table.title));
    let size = if is_matrix && table.columns.len().max(table.rows.len() / 2) > 24 { "scriptsize" } else { "small" };
    let style = format!("\\{size}\\setlength{{\\tabcolsep}}{{{}pt}}", if is_matrix { 0 } else { 4 });
    // What is sure to fit a page is kept on one.
    let _ = if is_matrix && table.rows.len() <= 64 {
        write!(
            out,
            "\n\\begin{{table}}[!ht]\n\\centering\n\\caption{{{title}}}\n\\smallskip{style}\n\
             \\begin{{tabular}}{{{columns}}}\n{head}{rows}\\bottomrule\n\\end{{tabular}}\n\\end{{table}}\n"
        )
    } else {
        write!(
            out,
            "\n{{{style}\n\\begin{{longtable}}{{{columns}}}\n\\caption{{\\normalsize {title}}} \\\\\n\
             {head}\\endfirsthead\n{head}\\endhead\n\\bottomrule\n\\endfoot\n{rows}\\end{{longtable}}}}\n"
        )
    };
}

/// A whole document round `body`. pdfLaTeX stops at a character that it has no glyph for, so each gets a stand-in.
pub(super) fn standalone(advice: &str, packages: &str, body: &str) -> String {
    let mut out = format!(
        "% Made with Livezone. {advice}\n\\documentclass{{article}}\n\\usepackage{{iftex}}\n\\ifPDFTeX\n  \
         \\usepackage[T1]{{fontenc}}\n  \\IfFileExists{{lmodern.sty}}{{\\usepackage{{lmodern}}}}{{\\usepackage{{fix-cm}}}}\n"
    );
    let foreign: BTreeSet<char> = body.chars().filter(|c| !c.is_ascii()).collect();
    if !foreign.is_empty() {
        out.push_str(
            "  % A character that pdfLaTeX lacks prints as its code point. To print it as it is, use XeLaTeX or\n  \
             % LuaLaTeX, with \\usepackage{fontspec} and \\setmainfont{a font that has it}.\n  \
             \\newcommand{\\standin}[3]{\\ifcsname u8:\\detokenize{#1}\\endcsname\\else\n    \
             \\DeclareUnicodeCharacter{#2#3}{{\\fboxsep=0.5pt\\fbox{\\fontsize{0.4em}{0pt}\\normalfont\n      \
             \\vbox{\\offinterlineskip\\hbox{#2}\\kern0.4pt\\hbox{#3}}}}\\allowbreak}\\fi}\n",
        );
    }
    for c in foreign {
        // In two rows, the code point takes about the room of the character.
        let _ = writeln!(out, "  \\standin{{{c}}}{{{:02X}}}{{{:02X}}}", u32::from(c) >> 8, u32::from(c) & 0xff);
    }
    out + "\\fi\n" + packages + "\\begin{document}\n" + body + "\\end{document}\n"
}

pub(super) fn markup(text: &Text) -> String {
    let mut out = String::new();
    for span in &text.0 {
        let _ = match span {
            Span::Plain(content) => write!(out, "{}", escape(content)),
            Span::Symbol(stem) if stem.len() == 1 => write!(out, "${stem}$"),
            Span::Symbol(stem) if stem.is_ascii() => write!(out, "$\\mathit{{{stem}}}$"),
            Span::Symbol(stem) => write!(out, "\\textit{{{}}}", escape(stem)),
            Span::Subscript(digits) => {
                // The subscript joins the formula that its stem is in, if there is one.
                if out.ends_with('$') && !out.ends_with("\\$") {
                    _ = out.pop()
                } else {
                    out.push('$')
                }
                write!(out, "_{{{digits}}}$")
            }
        };
    }
    out.replace(" \\ensuremath{\\le} ", "~$\\le$~")
}

fn escape(text: &str) -> String {
    let (mut out, mut word) = (String::new(), 0);
    for c in printable(text) {
        word = if c == ' ' { 0 } else { word + 1 };
        if word > LONGEST_WORD {
            out.push_str("\\allowbreak{}");
            word = 1;
        }
        let command = match c {
            '\\' => "textbackslash",
            '^' => "textasciicircum",
            '~' => "textasciitilde",
            '<' => "textless",
            '>' => "textgreater",
            '|' => "textbar",
            '"' => "textquotedbl",
            '`' => "textasciigrave",
            _ => "",
        };
        let _ = match (c, formula(c)) {
            _ if !command.is_empty() => write!(out, "\\{command}{{}}"),
            (_, Some(formula)) => write!(out, "\\ensuremath{{{formula}}}"),
            ('#' | '$' | '%' | '&' | '_' | '{' | '}', _) => write!(out, "\\{c}"),
            // After the end of a table's row, these would be read as its options.
            ('[' | ']' | '*', _) => write!(out, "{{{c}}}"),
            // Doubled, these would make a ligature.
            ('-' | ',' | '\'', _) if out.ends_with(c) => write!(out, "\\kern0pt{c}"),
            _ => write!(out, "{c}"),
        };
    }
    out
}

/// The formula for a character that TeX has only in mathematics.
fn formula(c: char) -> Option<String> {
    let command = match c {
        'α'..='ω' => SMALL_GREEK.split(' ').nth(c as usize - 'α' as usize)?,
        '₀'..='₉' => return Some(format!("{{}}_{}", c as usize - '₀' as usize)),
        '−' => return Some("-".into()),
        '≤' => "le",
        '≥' => "ge",
        '≠' => "ne",
        '·' => "cdot",
        '×' => "times",
        '→' => "rightarrow",
        'Δ' => "Delta",
        'Σ' => "Sigma",
        'Ω' => "Omega",
        _ => return None,
    };
    Some(format!("\\{command}"))
}
