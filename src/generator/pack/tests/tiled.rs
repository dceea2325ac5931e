//! Rooms that are made in Tiled.

use std::io::Write;

use base64::Engine;
use flate2::Compression;
use flate2::write::{GzEncoder, ZlibEncoder};

use super::*;

const ROOM: &str = "##'##\n#k.m#\n#####\n";
const TILES: &str = r#"name="a" tilewidth="16" tileheight="16" tilecount="5" columns="5">
    <image source="a.png" width="80" height="16"/>
    <tile id="0" type="wall"/><tile id="1" class="Floor"/><tile id="2" type="door"/>
    <tile id="3"><properties><property name="symbol" value="m"/></properties></tile>"#;
const KEY: &str = r#"<objectgroup id="2" name="things"><object id="1" type="key" x="20" y="20"><point/></object></objectgroup>"#;
/// Some are flipped each way.
const GIDS: [u32; 15] = [
    1,
    1,
    3 | 1 << 31,
    1,
    1,
    1 | 1 << 30,
    2,
    2 | 1 << 29,
    4,
    1,
    1,
    1,
    1,
    1,
    1,
];

fn map(tileset: &str, data: &str) -> String {
    format!(
        r#"<?xml version="1.0" encoding="UTF-8"?>
        <map version="1.10" orientation="orthogonal" width="5" height="3" tilewidth="16" tileheight="16" infinite="0">
        {tileset}<layer id="1" name="ground" width="5" height="3">{data}</layer>{KEY}</map>"#
    )
}

fn inline() -> String {
    format!(r#"<tileset firstgid="1" {TILES}</tileset>"#)
}

fn csv(gids: &[u32]) -> String {
    let numbers: Vec<_> = gids.iter().map(u32::to_string).collect();
    format!("<data encoding=\"csv\">\n{}\n</data>", numbers.join(",\n"))
}

fn packed(compression: &str, bytes: &[u8]) -> String {
    let text = base64::engine::general_purpose::STANDARD.encode(bytes);
    format!("<data encoding=\"base64\" {compression}>\n   {text}\n  </data>")
}

fn zlib(bytes: &[u8]) -> String {
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes).unwrap();
    packed(r#"compression="zlib""#, &encoder.finish().unwrap())
}

fn read(map: &str) -> Result<String, String> {
    let tileset = format!("<tileset {TILES}</tileset>");
    let setup = setup_of(&[("rooms/a.tmx", map), ("art/a.tsx", &tileset)])?;
    Ok(setup.assets.rooms[0].text().to_owned())
}

#[test]
fn every_encoding_and_an_outside_tileset_give_the_same_room() {
    let bytes: Vec<u8> = GIDS.iter().flat_map(|gid| gid.to_le_bytes()).collect();
    let mut gzip = GzEncoder::new(Vec::new(), Compression::fast());
    gzip.write_all(&bytes).unwrap();
    let zstd =
        ruzstd::encoding::compress_to_vec(&bytes[..], ruzstd::encoding::CompressionLevel::Fastest);
    let layers = [
        csv(&GIDS),
        packed("", &bytes),
        zlib(&bytes),
        packed(r#"compression="gzip""#, &gzip.finish().unwrap()),
        packed(r#"compression="zstd""#, &zstd),
    ];
    for layer in layers {
        for tileset in [
            &inline(),
            r#"<tileset firstgid="1" source="../art/a.tsx"/>"#,
        ] {
            assert_eq!(read(&map(tileset, &layer)).unwrap(), ROOM, "{layer}");
        }
    }
}

#[test]
fn an_infinite_map_reads_from_its_chunks() {
    let numbers = csv(&GIDS)
        .replace("<data encoding=\"csv\">", "")
        .replace("</data>", "");
    let data = format!(
        r#"<data encoding="csv"><chunk x="-2" y="0" width="5" height="3">{numbers}</chunk></data>"#
    );
    let text = map(&inline(), &data)
        .replace("infinite=\"0\"", "infinite=\"1\"")
        .replace("x=\"20\"", "x=\"-4\"");
    assert_eq!(read(&text).unwrap(), ROOM);
}

#[test]
fn a_map_that_cannot_be_read_is_refused_with_the_cause() {
    let good = map(&inline(), &csv(&GIDS));
    let cases = [
        (
            map(&inline(), &csv(&GIDS[1..])),
            "does not hold the 15 tiles",
        ),
        (
            map(&inline(), &zlib(&vec![0; 1 << 22])),
            "does not hold the 15 tiles",
        ),
        (
            map(&inline(), &packed(r#"compression="zlib""#, b"not zlib")),
            "a layer is damaged",
        ),
        (map(&inline(), ""), "has no `data`"),
        (
            map(&inline(), r#"<data><tile gid="1"/></data>"#),
            "choose CSV",
        ),
        (
            map(&inline(), &csv(&[5; 15])),
            "the tile at (0, 0) has no class",
        ),
        (
            good.replace("\"door\"", "\"dorr\""),
            "the tile at (2, 0) has an unknown class `dorr`; did you mean `door`?",
        ),
        (
            good.replace("name=\"a\" tilewidth=\"16\"", "name=\"a\" tilewidth=\"0\""),
            "has no `tilewidth`",
        ),
        (
            good.replace("width=\"5\"", "width=\"900000\""),
            "far too large",
        ),
        (good.replace("</map>", ""), "not well-formed"),
        (
            map(
                r#"<tileset firstgid="1" source="../../a.tsx"/>"#,
                &csv(&GIDS),
            ),
            "is outside the pack",
        ),
        (
            map(r#"<tileset firstgid="1" source="b.tsx"/>"#, &csv(&GIDS)),
            "b.tsx: is named by a Tiled map",
        ),
    ];
    for (text, wanted) in cases {
        let error = read(&text).unwrap_err();
        assert!(
            error.starts_with("rooms") && error.contains(wanted),
            "{error}"
        );
    }
}
