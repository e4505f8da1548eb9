//! A field for a path, above a list of what is in its folder.

use crate::output;
use eframe::egui::text::{CCursor, CCursorRange};
use eframe::egui::{Align, Frame, Key, Layout, ScrollArea, TextEdit, Ui};
use std::path::{Path, PathBuf, is_separator};

const LIST_HEIGHT: f32 = 200.0;
const MAX_LISTED: usize = 2000;

pub struct PathBox {
    /// A warning or an error about the path as it stands.
    pub remark: String,
    /// Whether the user has been told that the file exists.
    pub replacing: bool,
    text: String,
    /// A folder, and the names in it.
    listing: Option<(String, Vec<String>)>,
    /// The next frame focuses the field, and selects from this character to the end.
    select_from: Option<usize>,
}

impl PathBox {
    pub fn new(suggestion: &Path) -> Self {
        let text = suggestion.to_string_lossy().into_owned();
        Self { remark: String::new(), replacing: false, text, listing: None, select_from: Some(0) }
    }

    pub fn show(&mut self, ui: &mut Ui, extensions: &[&str]) {
        let before = self.text.clone();
        let field = TextEdit::singleline(&mut self.text).hint_text("Type or paste a path");
        let mut field = field.return_key(None).margin(5).desired_width(f32::INFINITY).show(ui);
        if let Some(start) = self.select_from.take_if(|_| !ui.is_sizing_pass()) {
            let [start, end] = [start, self.text.chars().count()].map(CCursor::new);
            field.state.cursor.set_char_range(Some(CCursorRange::two(start, end)));
            field.state.store(ui.ctx(), field.response.id);
            field.response.request_focus();
        }
        let well =
            Frame::new().fill(ui.visuals().extreme_bg_color).inner_margin(4).corner_radius(3);
        well.show(ui, |ui| self.list(ui, extensions));
        if self.text != before {
            (self.remark, self.replacing) = (String::new(), false);
        }
        ui.colored_label(ui.visuals().warn_fg_color, &self.remark);
    }

    fn list(&mut self, ui: &mut Ui, extensions: &[&str]) {
        let (folder, file) =
            self.text.split_at(self.text.rfind(is_separator).map_or(0, |at| at + 1));
        self.listing.take_if(|(listed, _)| listed != folder);
        let (_, names) = self
            .listing
            .get_or_insert_with(|| (folder.into(), list(&typed_path(folder), extensions)));
        let mut chosen = None;
        let rows = |ui: &mut Ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            for name in names.iter() {
                if ui.selectable_label(name == file, name).clicked() {
                    chosen = Some(match name.ends_with('/') {
                        true if extensions.len() == 1 => format!("{}{file}", enter(folder, name)),
                        true => enter(folder, name),
                        false => format!("{folder}{name}"),
                    });
                }
            }
        };
        let area = ScrollArea::vertical().auto_shrink(false).min_scrolled_height(LIST_HEIGHT);
        area.max_height(LIST_HEIGHT)
            .show(ui, |ui| ui.with_layout(Layout::top_down_justified(Align::Min), rows));
        if let Some(text) = chosen.filter(|_| !ui.input(|input| input.key_pressed(Key::Enter))) {
            self.set(text);
        }
    }

    fn set(&mut self, text: String) {
        (self.select_from, self.text) = (Some(text.chars().count()), text);
    }

    /// The path, unless it is a folder, in which case that is listed.
    pub fn accept(&mut self) -> Option<PathBuf> {
        let path = typed_path(&self.text);
        if path.is_dir() {
            self.set(path.join("").to_string_lossy().into_owned());
        }
        (!path.is_dir() && path.file_name().is_some()).then_some(path)
    }

    /// Warns the first time, and agrees the second.
    pub fn confirms_replacing(&mut self, path: &Path) -> bool {
        self.remark = format!("{} exists. Replace it?", path.display());
        std::mem::replace(&mut self.replacing, true)
    }
}

/// As a shell would take it: without quotes, and with `~` for the home folder.
fn typed_path(text: &str) -> PathBuf {
    let path = Path::new(text.trim().trim_matches(['"', '\'']));
    match (path.strip_prefix("~"), std::env::home_dir()) {
        (Ok(rest), Some(home)) => home.join(rest),
        _ => path.into(),
    }
}

fn enter(folder: &str, name: &str) -> String {
    let path = Path::new(folder);
    match path
        .parent()
        .filter(|_| name == "../" && path.file_name().is_some_and(|name| name != "~"))
    {
        Some(parent) => parent.join("").to_string_lossy().into_owned(),
        None => format!("{folder}{name}"),
    }
}

/// Folders, each with a slash, and then files.
fn list(folder: &Path, extensions: &[&str]) -> Vec<String> {
    let entries = Path::new(".").join(folder).read_dir().into_iter().flatten().flatten();
    let name = |entry: std::fs::DirEntry| {
        let name = entry.file_name().into_string().ok().filter(|name| !name.starts_with('.'))?;
        if entry.path().is_dir() {
            return Some(name + "/");
        }
        extensions.contains(&output::extension(&entry.path()).as_str()).then_some(name)
    };
    let mut names: Vec<_> =
        entries.filter_map(name).take(MAX_LISTED).chain(["../".into()]).collect();
    names.sort_by_cached_key(|name| (name != "../", !name.ends_with('/'), name.to_lowercase()));
    names
}

#[test]
fn going_up_shortens_a_path_where_it_can() {
    let up = ["", "../", "a/", "a/b/", "/a/"].map(|folder| enter(folder, "../"));
    assert_eq!(up.map(|path| path.replace('\\', "/")), ["../", "../../", "", "a/", "/"]);
}
