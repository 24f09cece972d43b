#include <math.h>
#include <stdio.h>

int exactswe_flux(const double left[3], const double right[3], double g, int prefer, double minus[2], double plus[2]);

// Put your own solver here. This one splits the jump in the flux into two waves, and gives the flux at 0-.
static void my_flux(const double l[3], const double r[3], double g, double flux[2]) {
    double h = (l[0] + r[0]) / 2, u = (l[1] + r[1]) / 2, c = sqrt(g * h);
    double mass = r[0] * r[1] - l[0] * l[1];
    double momentum = r[0] * r[1] * r[1] - l[0] * l[1] * l[1] + g * h * (r[0] - l[0] + r[2] - l[2]);
    flux[0] = l[0] * l[1];
    flux[1] = l[0] * l[1] * l[1] + g * l[0] * l[0] / 2;
    for (int side = -1; side <= 1; side += 2) {
        double speed = u + side * c, strength = side * (momentum - (u - side * c) * mass) / (2 * c);
        if (speed < 0) {
            flux[0] += strength;
            flux[1] += strength * speed;
        }
    }
}

// Where the two sides differ by a little, a linearised solver may be wrong only by the square of it.
int main(void) {
    const double g = 9.81, little = 1e-4;
    int failures = 0;
    for (int u = -8; u <= 8; u += 2) {
        double left[3] = {1, u, 0}, right[3] = {1 + little, u - 2 * little, 3 * little}, mine[2], minus[2], plus[2];
        int solutions = exactswe_flux(left, right, g, 0, minus, plus);
        my_flux(left, right, g, mine);
        double error = fabs(mine[0] - minus[0]) + fabs(mine[1] - minus[1]);
        if (solutions != 1 || !(error < 1000 * little * little)) {
            printf("u = %d: the flux is off by %g\n", u, error);
            failures++;
        }
    }
    printf("%d failures\n", failures);
    return failures > 0;
}
