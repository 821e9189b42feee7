//! The bytes that the main layouts would take.

use tightlr_tables::pack::{Layout, Packed, Scheme};

use crate::report::subject::Reported;

const MAIN: [Scheme; 6] = [
    Scheme::Small,
    Scheme::Vector,
    Scheme::Fast,
    Scheme::Coloring,
    Scheme::ListVector,
    Scheme::Dense,
];

pub fn table(subject: &Reported) -> String {
    let chosen = subject.lowered.scope.source.header.options.chosen_layout();
    let mut layouts = Vec::from(MAIN.map(Layout::from));
    if !layouts.contains(&chosen) {
        layouts.push(chosen);
    }
    let bytes = |layout| {
        let packed = Packed::new(&subject.lowered.grammar, &subject.resolution.table, layout);
        Some(packed.ok()?.reader.bytes())
    };
    let mut sizes: Vec<_> = layouts.into_iter().map(|layout| (layout, bytes(layout))).collect();
    sizes.sort_by_key(|(_, bytes)| bytes.unwrap_or(usize::MAX));
    let most = sizes.iter().filter_map(|(_, bytes)| *bytes).max().unwrap_or(0).max(1);

    let mut html = String::from(
        "<p>The bytes of the tables under each <code>#[layout(…)]</code>.</p>\n<table class=\"card\">\n",
    );
    for (layout, bytes) in sizes {
        let tag = if layout == chosen { " <i>in use</i>" } else { "" };
        let cells = match bytes {
            Some(bytes) => {
                let percent = 100.0 * bytes as f64 / most as f64;
                format!("<td>{bytes}<td><div class=\"bar\" style=\"width:{percent:.1}%\"></div>")
            }
            None => "<td><td>too large".into(),
        };
        html += &format!("<tr><th>{layout}{tag}{cells}\n");
    }
    html + "</table>\n"
}
