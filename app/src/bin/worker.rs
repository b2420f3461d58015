//! The worker, which holds the state space and does all that can take long.

fn main() {
    console_error_panic_hook::set_once();
    livezone_app::serve();
}
