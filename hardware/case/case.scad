// The AttentionEdge case: base, lid and console clip, in millimetres. It has never been printed.
// The lid faces the operator with +y up. Run check.py after changing a value.
include <pi.scad>

/* [Output] */
part = "assembly"; // [assembly, exploded, base, lid, clip]
model = 5; // [4, 5]

/* [Shell] */
wall = 2.4;
inner_height = 36;
// Added to the diameter of each hole that a part passes through
fit = 0.3;

/* [Bought parts] */
led_diameter = 5;
button_diameter = 16;
button_nut_diameter = 22;
button_depth = 30;
buzzer_diameter = 12;
buzzer_height = 9.5;
driver_size = [60, 40];
driver_hole_inset = 2;

/* [Clip] */
// Thickness of the edge that the clip grips
console_thickness = 12; // [3:40]
// How far that edge bends the spring
clip_preload = 2;
clip_depth = 45;
// From the middle of the box to the console's edge
clip_reach = 50;

/* [Hidden] */
test = "";  // which clash check.py wants
$fn = 24;
overlap = 0.01;
m3_pilot = 2.6;
standoff = 7;
driver_standoff = 7;
clip_width = 30;
clip_plate = 4;
clip_spring = 3;

// The floor's top is z = 0, and x and y are the Pi's.
pi_top = standoff + pi_thickness;
driver_at = [pi_size.x - 1 - driver_size.x, pi_size.y + 4];
low = [-3.5, -3];
high = [pi_size.x + 1, driver_at.y + driver_size.y + 2];
middle = (low + high) / 2;
posts = [for (x = [low.x - 1.6, high.x + 1.6], y = [low.y - 1.6, high.y + 1.6]) [x, y]];
clip_holes = [for (x = [-10, 10], y = [-10, 10]) [x, y]];
driver_holes = [for (x = [driver_hole_inset, driver_size.x - driver_hole_inset],
                     y = [driver_hole_inset, driver_size.y - driver_hole_inset]) driver_at + [x, y]];
port_y = [0.5, 55.5];
port_top = pi_top + 17.5;
button_at = [11, high.y - 14];
buzzer_at = [11, high.y - 37];
labels = ["WARNING", "CAUTION", "ADVISORY", "ATTENTIVE"];
function led_at(i) = [42, high.y - 7 - 10 * i];

assert(model == 4 || model == 5, "model must be 4 or 5");
assert(console_thickness > clip_preload, "console_thickness must be more than clip_preload");
assert(inner_height > button_depth, "the button is deeper than the box: raise inner_height");

module slab(from, to) translate([0, 0, from]) linear_extrude(to - from) children();
module discs(centres, d) for (centre = centres) translate(centre) circle(d = d);
module inside() translate(low) square(high - low);
module outline() { offset(delta = wall) inside(); discs(posts, 8); }
module bosses(centres, d, pilot, height) slab(-overlap, height) difference() { discs(centres, d); discs(centres, pilot); }

module wall_openings() {
    front = [low.y - wall - 1, low.y + 1];
    left = [low.x - wall - 1, low.x + 1];
    // Open to the top, so that the Pi drops straight in. The lid's tongue closes the rest.
    span([high.x - 1, high.x + wall + 1], port_y, [pi_top - 0.5, inner_height + 1]);
    span(about(pi_power_x, 13.4), front, about(pi_top + 1.6, 8));
    span([pi_hdmi_x(model)[0] - 6, pi_hdmi_x(model)[1] + 6], front, about(pi_top + 1.7, 8));
    if (model == 4) span(about(pi_audio_x, 9), front, about(pi_top + 3, 9));
    if (model == 5) span(left, about(pi_switch_y, 3), about(pi_top + 1.6, 3));
    span(left, about(28, 16), [standoff - 5, standoff + 1]);  // microSD card
    for (x = [8:8:76]) {
        span(about(x, 2.5), front, [pi_top + 9, inner_height - 5]);
        span(about(x, 2.5), [high.y - 1, high.y + wall + 1], [pi_top + 9, inner_height - 5]);
    }
}

module base() {
    clip_at = [for (hole = clip_holes) middle + hole];
    slab(-wall, 0) difference() { outline(); discs(clip_at, m3_pilot); }
    difference() {
        slab(-overlap, inner_height) difference() {
            outline();
            difference() { inside(); discs(posts, 8); }
        }
        slab(inner_height - 12, inner_height + 1) discs(posts, m3_pilot);
        wall_openings();
    }
    bosses(pi_holes, 5.8, 2.1, standoff);
    bosses(driver_holes, 4.6, 1.7, driver_standoff);
    bosses(clip_at, 8, m3_pilot, 4);
}

module lid_face() difference() {
    outline();
    discs(posts, 3 + fit);
    discs([for (i = [0:3]) led_at(i)], led_diameter + fit);
    discs([button_at], button_diameter + fit);
    discs([buzzer_at], 5);
    for (x = [12:6:60]) translate([x - 1.25, 12]) square([2.5, 32]);
}

module lettering() {
    font = "DejaVu Sans:style=Bold";
    for (i = [0:3]) translate(led_at(i) + [6, 0]) text(labels[i], 4, font, valign = "center", $fn = 8);
    translate(button_at - [0, button_diameter / 2 + 5]) text("ACK", 4, font, halign = "center", valign = "center", $fn = 8);
}

// In place on the base, less inner_height: its underside is z = 0.
module lid(lettered = true) {
    slab(0, wall - 0.6) lid_face();
    slab(wall - 0.6, wall) difference() { lid_face(); if (lettered) lettering(); }
    span([high.x, high.x + wall], port_y + [fit, -fit], [port_top - inner_height, overlap]);
    slab(-5, overlap) difference() { discs([buzzer_at], buzzer_diameter + 3.5); discs([buzzer_at], buzzer_diameter + fit); }
}

// x runs from the middle of the box towards the console, and y away from the box's back.
module clip_profile() {
    throat = clip_plate + console_thickness + 1 + clip_spring / 2;
    pinch = throat - 1 - clip_preload;
    root = clip_reach - clip_spring / 2;
    path = [[root, clip_plate / 2], [root, throat], [clip_reach + clip_depth, pinch], [clip_reach + clip_depth + 6, pinch + 5]];
    // Growing and shrinking rounds the inner corners, where a crack would start.
    offset(-0.45) offset(0.45) {
        translate([-15, 0]) square([15 + clip_reach + clip_depth + 6, clip_plate]);
        for (i = [0:2]) hull() discs([path[i], path[i + 1]], clip_spring);
    }
}

// Lying on its side, so that the layers run along the spring.
module clip() difference() {
    slab(0, clip_width) clip_profile();
    for (hole = clip_holes) translate([hole.x, -1, clip_width / 2 + hole.y]) rotate([-90, 0, 0]) cylinder(d = 3 + fit, h = clip_plate + 2);
}

module fitted_clip() translate([middle.x, middle.y, -wall]) rotate(180) rotate([-90, 0, 0]) translate([0, 0, -clip_width / 2]) clip();

// What hangs from the lid, in the lid's coordinates.
module panel_parts() {
    for (i = [0:3]) color(["red", "orange", "dodgerblue", "limegreen"][i]) {
        slab(-1, wall + 4) discs([led_at(i)], led_diameter);
        slab(-14, -overlap) discs([led_at(i)], led_diameter + 1);
    }
    color("dimgray") {
        slab(-button_depth, wall + 3) discs([button_at], button_diameter);
        slab(-4, -overlap) discs([button_at], button_nut_diameter);
        slab(-buzzer_height - 6, -overlap) discs([buzzer_at], buzzer_diameter);
    }
}

// With its parts above and their solder joints below.
module driver_board() translate(driver_at) {
    color("peru") slab(driver_standoff + overlap, driver_standoff + 1.6) square(driver_size);
    color("tan") slab(driver_standoff - 2.5, driver_standoff + 13) translate([4, 4]) square(driver_size - [8, 8]);
}

module at_pi() translate([0, 0, pi_top + overlap]) children();
module at_lid(lift = 0) translate([0, 0, inner_height + overlap + lift]) children();

module assembly(lift) {
    color("slategray") render() base();
    at_pi() pi(model);
    driver_board();
    at_lid(lift) { color("gainsboro") render() lid(lettered = false); color("black") slab(wall, wall + 0.05) lettering(); panel_parts(); }
    translate([0, 0, -lift / 4]) color("steelblue") render() fitted_clip();
}

// Each of these must be empty, but for the last, which shows that a collision would be seen.
module clash(name) {
    if (name == "base") intersection() {
        base();
        union() { at_pi() { pi(model, rise = inner_height); pi_plugs(model); } driver_board(); at_lid() panel_parts(); }
    }
    if (name == "lid") intersection() {
        at_lid() lid(lettered = false);
        union() { base(); at_pi() { pi(model); pi_plugs(model); } driver_board(); at_lid() panel_parts(); }
    }
    if (name == "parts") {
        intersection() { at_lid() panel_parts(); union() { at_pi() pi(model); driver_board(); } }
        intersection() { at_pi() pi(model); driver_board(); }
    }
    if (name == "control") intersection() { base(); translate([2, 0, 0]) at_pi() pi(model); }
}

if (part == "assembly") assembly(0);
else if (part == "exploded") assembly(75);
else if (part == "base") translate([0, 0, wall]) base();
else if (part == "lid") translate([0, 0, wall]) rotate([180, 0, 0]) lid();
else if (part == "clip") clip();
else if (part == "clash") clash(test);
else assert(false, "part must be assembly, exploded, base, lid or clip");
