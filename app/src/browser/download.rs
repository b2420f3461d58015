//! Handing files to the user.

use std::time::Duration;

use leptos::prelude::{document, set_timeout};
use wasm_bindgen::prelude::*;
use web_sys::{Blob, BlobPropertyBag, CanvasRenderingContext2d, HtmlAnchorElement, HtmlCanvasElement, Url};

/// The most pixels that every browser allows a canvas, in all and on a side.
const PNG_LIMITS: (f64, f64) = (16e6, 16e3);
/// About 300 dots an inch.
const PNG_SCALE: f64 = 3.0;

/// A file name that every system accepts.
pub fn file_name(title: &str, ending: &str) -> String {
    let words: Vec<&str> = title.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    let stem: String = words.join("-").to_lowercase().chars().take(60).collect();
    format!("{}{ending}", if stem.is_empty() { "net" } else { &stem })
}

fn blob(text: &str, media_type: &str) -> Result<Blob, JsValue> {
    let options = BlobPropertyBag::new();
    options.set_type(media_type);
    Blob::new_with_str_sequence_and_options(&js_sys::Array::of1(&text.into()), &options)
}

/// An address for the blob that lasts long enough to fetch it.
fn address(blob: &Blob) -> Result<String, JsValue> {
    let url = Url::create_object_url_with_blob(blob)?;
    let expiring = url.clone();
    set_timeout(move || _ = Url::revoke_object_url(&expiring), Duration::from_secs(60));
    Ok(url)
}

fn offer(name: &str, blob: &Blob) -> Result<(), JsValue> {
    let link: HtmlAnchorElement = document().create_element("a")?.unchecked_into();
    link.set_href(&address(blob)?);
    link.set_download(name);
    link.click();
    Ok(())
}

pub fn text(name: &str, text: &str) {
    // A type of its own would make some browsers add an ending to the name.
    let _ = blob(text, "application/octet-stream").and_then(|blob| offer(name, &blob));
}

/// Draws the SVG and offers the picture; `failed` is called if the browser cannot.
pub fn png(name: String, svg: &str, failed: impl Fn() + Copy + 'static) {
    let load = || {
        let image = web_sys::HtmlImageElement::new()?;
        image.set_src(&address(&blob(svg, "image/svg+xml")?)?);
        Ok::<_, JsValue>(image)
    };
    let Ok(image) = load() else { return failed() };
    super::when(&image.decode(), move |decoded| {
        let save = move |picture: Option<Blob>| {
            if picture.is_none_or(|picture| offer(&name, &picture).is_err()) {
                failed();
            }
        };
        let drawn = decoded.and_then(|_| draw(&image).ok());
        if drawn.is_none_or(|canvas| canvas.to_blob(Closure::once_into_js(save).unchecked_ref()).is_err()) {
            failed();
        }
    });
}

fn draw(image: &web_sys::HtmlImageElement) -> Result<HtmlCanvasElement, JsValue> {
    let (width, height) = (f64::from(image.width().max(1)), f64::from(image.height().max(1)));
    let scale = PNG_SCALE.min((PNG_LIMITS.0 / (width * height)).sqrt()).min(PNG_LIMITS.1 / width.max(height));
    let canvas: HtmlCanvasElement = document().create_element("canvas")?.unchecked_into();
    canvas.set_width((width * scale) as u32);
    canvas.set_height((height * scale) as u32);
    let pen: CanvasRenderingContext2d = canvas.get_context("2d")?.ok_or(JsValue::NULL)?.unchecked_into();
    pen.set_fill_style_str("white");
    pen.fill_rect(0.0, 0.0, width * scale, height * scale);
    pen.draw_image_with_html_image_element_and_dw_and_dh(image, 0.0, 0.0, width * scale, height * scale)?;
    Ok(canvas)
}
