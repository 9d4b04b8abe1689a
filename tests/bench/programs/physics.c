// Floating point with libm: an n-body simulation on small structs passed by value, and a windowed FFT of a signal.
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#define PI 3.14159265358979323846
#define BODIES 64
#define FRAME 4096

typedef struct { double x, y, z; } Vec;
typedef struct { Vec position, velocity; double mass; } Body;
typedef struct { double re, im; } Complex;

static inline Vec vec_add(Vec a, Vec b) { return (Vec){a.x + b.x, a.y + b.y, a.z + b.z}; }
static inline Vec vec_sub(Vec a, Vec b) { return (Vec){a.x - b.x, a.y - b.y, a.z - b.z}; }
static inline Vec vec_scale(Vec a, double s) { return (Vec){a.x * s, a.y * s, a.z * s}; }
static inline double vec_dot(Vec a, Vec b) { return a.x * b.x + a.y * b.y + a.z * b.z; }

static const double softening = 0.5;

static void advance(Body *bodies, int n, double dt) {
    for (int i = 0; i < n; i++) {
        Body *a = &bodies[i];
        for (int j = i + 1; j < n; j++) {
            Body *b = &bodies[j];
            Vec d = vec_sub(a->position, b->position);
            double squared = vec_dot(d, d) + softening;
            double pull = dt / (squared * sqrt(squared));
            a->velocity = vec_sub(a->velocity, vec_scale(d, b->mass * pull));
            b->velocity = vec_add(b->velocity, vec_scale(d, a->mass * pull));
        }
    }
    for (int i = 0; i < n; i++) bodies[i].position = vec_add(bodies[i].position, vec_scale(bodies[i].velocity, dt));
}

static double energy(const Body *bodies, int n) {
    double e = 0;
    for (int i = 0; i < n; i++) {
        e += 0.5 * bodies[i].mass * vec_dot(bodies[i].velocity, bodies[i].velocity);
        for (int j = 0; j < i; j++) {
            Vec d = vec_sub(bodies[i].position, bodies[j].position);
            e -= bodies[i].mass * bodies[j].mass / sqrt(vec_dot(d, d) + softening);
        }
    }
    return e;
}

static void simulate(int steps) {
    Body bodies[BODIES];
    for (int i = 0; i < BODIES; i++) {
        Vec p = {i % 4 - 1.5, i / 4 % 4 - 1.5, i / 16 - 1.5};
        bodies[i] = (Body){vec_scale(p, 3), {-p.y, p.x, 0.1 * (i % 3 - 1)}, 1 + i % 5 * 0.25};
    }
    printf("energy %.6f", energy(bodies, BODIES));
    while (steps-- > 0) advance(bodies, BODIES, 0.001);
    printf(" becomes %.6f\n", energy(bodies, BODIES));
}

static Complex complex_mul(Complex a, Complex b) {
    Complex product = {a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
    return product;
}

static void fft(Complex *a, const Complex *twiddles, unsigned n) {
    for (unsigned i = 1, j = 0; i < n; i++) {
        unsigned bit = n >> 1;
        for (; j & bit; bit >>= 1) j ^= bit;
        j |= bit;
        if (i < j) {
            Complex t = a[i];
            a[i] = a[j];
            a[j] = t;
        }
    }
    for (unsigned half = 1; half < n; half *= 2) {
        unsigned stride = n / (2 * half);
        for (unsigned start = 0; start < n; start += 2 * half) {
            for (unsigned k = 0; k < half; k++) {
                Complex u = a[start + k], v = complex_mul(a[start + k + half], twiddles[k * stride]);
                a[start + k] = (Complex){u.re + v.re, u.im + v.im};
                a[start + k + half] = (Complex){u.re - v.re, u.im - v.im};
            }
        }
    }
}

static void analyse(int frames) {
    static double window[FRAME];
    Complex *samples = malloc(FRAME * sizeof(Complex)), *twiddles = malloc(FRAME / 2 * sizeof(Complex));
    if (!samples || !twiddles) exit(1);
    for (int i = 0; i < FRAME; i++) window[i] = 0.54 - 0.46 * cos(2 * PI * i / (FRAME - 1));
    for (int i = 0; i < FRAME / 2; i++) twiddles[i] = (Complex){cos(2 * PI * i / FRAME), -sin(2 * PI * i / FRAME)};

    long peaks = 0;
    double level = 0;
    for (int frame = 0; frame < frames; frame++) {
        double pitch = 110 * pow(2, frame % 60 / 12.0);
        for (int i = 0; i < FRAME; i++) {
            double t = i / 44100.0;
            samples[i].re = window[i] * exp(-8 * t) * sin(2 * PI * pitch * t);
            samples[i].im = 0;
        }
        fft(samples, twiddles, FRAME);
        int peak = 0;
        double loudest = 0;
        for (int i = 0; i < FRAME / 2; i++) {
            double power = samples[i].re * samples[i].re + samples[i].im * samples[i].im;
            level += log(1 + power);
            if (power > loudest) loudest = power, peak = i;
        }
        peaks += peak;
    }
    printf("peaks %ld, mean level %.3f\n", peaks, level / frames);
    free(samples);
    free(twiddles);
}

int main(int argc, char **argv) {
    int scale = argc > 1 ? atoi(argv[1]) : 100;
    simulate(180 * scale);
    analyse(16 * scale);
    return 0;
}
