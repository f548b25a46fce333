// The room that a Raspberry Pi 4 or 5 takes up, in millimetres. ../README.md gives the sources.
// The origin is the top of the board, at the corner between the microSD card and the USB-C socket.

pi_size = [85, 56];
pi_thickness = 1.5;
pi_holes = [[3.5, 3.5], [61.5, 3.5], [3.5, 52.5], [61.5, 52.5]];
pi_power_x = 11.2;
pi_audio_x = 54;     // Pi 4
pi_switch_y = 18.4;  // Pi 5

function pi_hdmi_x(model) = model == 4 ? [26, 39.5] : [25.8, 39.2];
function pi_ethernet_y(model) = model == 4 ? 45.75 : 10.2;
function pi_usb_y(model) = model == 4 ? [9, 27] : [29.1, 47];

module span(x, y, z) translate([x[0], y[0], z[0]]) cube([x[1] - x[0], y[1] - y[0], z[1] - z[0]]);
function about(centre, width) = [centre - width / 2, centre + width / 2];

// `rise` stretches everything upwards, which gives the path along which the board is lowered in.
module pi(model, rise = 0) {
    color("seagreen") span([0, pi_size.x], [0, pi_size.y], [-pi_thickness, rise]);
    color("silver") {
        span([66, 88.3], about(pi_ethernet_y(model), 16), [0, 14 + rise]);
        for (y = pi_usb_y(model)) span([70, 88.3], about(y, 14.6), [0, 16.5 + rise]);
        span(about(pi_power_x, 9), [-1.5, 7], [0, 3.3 + rise]);
        for (x = pi_hdmi_x(model)) span(about(x, 7), [-1.7, 7], [0, 3.4 + rise]);
        span([1, 64.5], [6.5, 49], [0, 14 + rise]);  // Active Cooler, or a heat sink
    }
    color("dimgray") {
        if (model == 4) span(about(pi_audio_x, 7), [-2.5, 12.5], [0, 6 + rise]);
        span([7, 58], [50, 55], [0, 25 + rise]);     // header, jumper housings and the bend of their wires
        span([-2.6, 12], [22, 34], [-pi_thickness - 1.6, -pi_thickness + rise]);  // microSD card
        translate([0, 0, -pi_thickness - 2.5]) linear_extrude(2.5) difference() {  // pins and parts underneath
            square(pi_size);
            for (hole = pi_holes) translate(hole) circle(d = 6.2);
        }
    }
}

// Typical mouldings of the plugs, pushed home.
module pi_plugs(model) {
    span(about(pi_power_x, 12.4), [-30, -1.5], about(1.6, 6.6));
    for (x = pi_hdmi_x(model)) span(about(x, 11), [-30, -1.7], about(1.7, 7));
    if (model == 4) translate([pi_audio_x, -2.5, 3]) rotate([90, 0, 0]) cylinder(d = 8, h = 28);
    span([88.3, 120], about(pi_ethernet_y(model), 15), [0, 15]);
    for (y = pi_usb_y(model)) span([88.3, 120], about(y, 16), [0.5, 17]);
}
