//! The editor on an X server of its own, with hands and eyes. Needs Xvfb and xdotool.

use crate::common::Folder;
use image::{Rgb, RgbImage, imageops};
use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::time::{Duration, Instant};
use x11rb::connection::Connection;
use x11rb::protocol::Event;
use x11rb::protocol::xproto::{self, AtomEnum, ConnectionExt, EventMask, PropMode};
use x11rb::rust_connection::RustConnection;
use x11rb::wrapper::ConnectionExt as _;

const SCREEN: [u16; 2] = [1120, 760];
/// Only a failing test waits this long.
const TIMEOUT: Duration = Duration::from_secs(300);
const POLL: Duration = Duration::from_millis(150);

/// Left, top, width and height.
pub type Region = [u32; 4];

struct Process(Child);

impl Drop for Process {
    fn drop(&mut self) {
        // A server that is asked to stop removes its socket; one that is killed does not.
        if self.0.try_wait().is_ok_and(|status| status.is_none()) {
            let asked = Command::new("kill").arg(self.0.id().to_string()).status();
            if !asked.is_ok_and(|status| status.success()) {
                self.0.kill().ok();
            }
            self.0.wait().ok();
        }
    }
}

pub struct Editor {
    process: Process,
    x: RustConnection,
    display: String,
    window: u32,
    _server: Process,
}

impl Editor {
    pub fn start(folder: &Folder, arguments: &str) -> Self {
        let screen = format!("{}x{}x24", SCREEN[0], SCREEN[1]);
        let mut server = Command::new("Xvfb");
        server.args(["-displayfd", "1", "-noreset", "-nolisten", "tcp", "-screen", "0", &screen]);
        let server = server.stdout(Stdio::piped()).stderr(Stdio::null()).spawn();
        let mut server = Process(server.expect("install Xvfb"));
        let number = BufReader::new(server.0.stdout.take().unwrap()).lines().next();
        let display = format!(":{}", number.expect("Xvfb did not start").unwrap());

        let mut command = folder.command(&format!("view {arguments}"));
        command.env("DISPLAY", &display).env("WINIT_X11_SCALE_FACTOR", "1");
        let process = Process(command.env_remove("WAYLAND_DISPLAY").spawn().unwrap());
        let x = RustConnection::connect(Some(&display)).unwrap().0;
        let mut editor = Self { process, x, display, window: 0, _server: server };
        editor.window = editor.find("the window", |editor| {
            let found = editor.xdotool("search --onlyvisible --name anisonoise").output();
            String::from_utf8(found.expect("install xdotool").stdout).ok()?.trim().parse().ok()
        });
        // There is no window manager to do these.
        editor.input(&format!("windowmove {0} 0 0 windowfocus {0} mousemove 0 0", editor.window));
        editor
    }

    fn xdotool(&self, script: &str) -> Command {
        let mut command = Command::new("xdotool");
        command.args(script.split_whitespace()).env("DISPLAY", &self.display);
        command
    }

    /// Runs xdotool's commands.
    pub fn input(&self, script: &str) {
        assert!(self.xdotool(script).status().unwrap().success(), "xdotool {script}");
    }

    pub fn click(&self, [x, y]: [u32; 2]) {
        self.input(&format!("mousemove {x} {y} click 1"));
    }

    pub fn drag(&self, [x, y]: [u32; 2], [to_x, to_y]: [u32; 2]) {
        self.input(&format!("mousemove {x} {y} mousedown 1 mousemove {to_x} {to_y} mouseup 1"));
    }

    /// Asks the window to close, as a window manager does.
    pub fn close(&self) {
        self.message("WM_PROTOCOLS", [self.atom("WM_DELETE_WINDOW"), 0, 0, 0, 0]);
    }

    /// Drops a file on the window, as a file manager does.
    pub fn drop_file(&mut self, path: &Path) {
        const XDND_VERSION: u32 = 5 << 24;
        let (source, class) = (self.x.generate_id().unwrap(), xproto::WindowClass::INPUT_ONLY);
        let options = Default::default();
        self.x.create_window(0, source, self.root(), 0, 0, 1, 1, 0, class, 0, &options).unwrap();
        self.x.set_selection_owner(source, self.atom("XdndSelection"), 0_u32).unwrap();
        self.message("XdndEnter", [source, XDND_VERSION, self.atom("text/uri-list"), 0, 0]);
        self.message("XdndPosition", [source, 0, 300 << 16 | 300, 0, self.atom("XdndActionCopy")]);
        let request = self.find("a request for the dropped path", |editor| {
            match editor.x.poll_for_event().unwrap()? {
                Event::SelectionRequest(request) => Some(request),
                _ => None,
            }
        });
        let xproto::SelectionRequestEvent { time, requestor, selection, target, property, .. } =
            request;
        let list = format!("file://{}\r\n", path.display());
        self.x
            .change_property8(PropMode::REPLACE, requestor, property, target, list.as_bytes())
            .unwrap();
        let response_type = xproto::SELECTION_NOTIFY_EVENT;
        let reply = xproto::SelectionNotifyEvent {
            response_type,
            sequence: 0,
            time,
            requestor,
            selection,
            target,
            property,
        };
        self.x.send_event(false, requestor, EventMask::NO_EVENT, reply).unwrap();
        self.message("XdndDrop", [source, 0, 0, 0, 0]);
    }

    fn message(&self, kind: &str, data: [u32; 5]) {
        let event = xproto::ClientMessageEvent::new(32, self.window, self.atom(kind), data);
        self.x.send_event(false, self.window, EventMask::NO_EVENT, event).unwrap().check().unwrap();
    }

    fn atom(&self, name: &str) -> u32 {
        self.x.intern_atom(false, name.as_bytes()).unwrap().reply().unwrap().atom
    }

    fn root(&self) -> u32 {
        self.x.setup().roots[0].root
    }

    pub fn screen(&self) -> RgbImage {
        let ([width, height], format) = (SCREEN, xproto::ImageFormat::Z_PIXMAP);
        let image = self.x.get_image(format, self.root(), 0, 0, width, height, !0).unwrap();
        let bgrx = image.reply().unwrap().data;
        let rgb = bgrx.chunks(4).flat_map(|pixel| [pixel[2], pixel[1], pixel[0]]).collect();
        RgbImage::from_raw(width.into(), height.into(), rgb).unwrap()
    }

    pub fn pixel(&self, [x, y]: [u32; 2]) -> [u8; 3] {
        let Rgb(color) = self.screen()[(x, y)];
        color
    }

    /// Waits until `probe` finds something. A failure leaves a screenshot behind.
    pub fn find<T>(&mut self, what: &str, mut probe: impl FnMut(&mut Self) -> Option<T>) -> T {
        let start = Instant::now();
        loop {
            let ended = self.process.0.try_wait().unwrap();
            if let Some(found) = probe(self) {
                return found;
            }
            if ended.is_some() || start.elapsed() > TIMEOUT {
                let name = format!("view-{}.png", self.process.0.id());
                let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
                self.screen().save(&path).unwrap();
                panic!("waited in vain for {what} (exit: {ended:?}); see {}", path.display());
            }
            std::thread::sleep(POLL);
        }
    }

    pub fn wait(&mut self, what: &str, condition: impl Fn(&Self) -> bool) {
        self.find(what, |editor| condition(editor).then_some(()));
    }

    pub fn wait_for_title(&mut self, start: &str) {
        self.wait(&format!("the title `{start}`"), |editor| {
            let name = editor.atom("_NET_WM_NAME");
            let title = editor.x.get_property(false, editor.window, name, AtomEnum::ANY, 0, 256);
            title.unwrap().reply().is_ok_and(|title| title.value.starts_with(start.as_bytes()))
        });
    }

    pub fn wait_for_exit(mut self) -> ExitStatus {
        self.find("the editor to end", |editor| editor.process.0.try_wait().unwrap())
    }
}

pub fn crop(image: &RgbImage, [left, top, width, height]: Region) -> RgbImage {
    imageops::crop_imm(image, left, top, width, height).to_image()
}
