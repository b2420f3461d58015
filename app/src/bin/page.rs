//! The page.

fn main() {
    livezone_app::mount();
}
