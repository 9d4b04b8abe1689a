// Written by core/libc/math_tables.py.

// pi/32, in parts of 31, 31 and 53 bits.
#define STEP_1 0x1.921fb544p-4
#define STEP_2 0x1.0b4611a8p-38
#define STEP_3 (-0x1.d9cceba3f91f2p-70)

// pi/32, in parts of 26 and 53 bits.
#define STEP_UPPER 0x1.921fb58p-4
#define STEP_LOWER (-0x1.dde973dcb3b3ap-31)

// Row j is the sine and the cosine of j pi/32, each in parts of 26 and 53 bits.
static const double sines[64][4] = {
    {0, 0, 0x1p0, 0},
    {0x1.917a6cp-4, -0x1.eb25ea0f138c7p-31, 0x1.fd88dap-1, 0x1.e89292cf04139p-28},
    {0x1.8f8b84p-3, -0x1.cb2cfaa4da337p-30, 0x1.f6297dp-1, -0x1.1469faa77a357p-34},
    {0x1.294063p-2, -0x1.2a60fa574a369p-30, 0x1.e9f4158p-1, -0x1.39d225a27d387p-29},
    {0x1.87de2a8p-2, -0x1.51569d2e59dbap-30, 0x1.d906bdp-1, -0x1.9ae573aea067cp-30},
    {0x1.e2b5d38p-2, 0x1.bd8ec78362475p-36, 0x1.c38b2fp-1, 0x1.80bdb0d23e9d1p-29},
    {0x1.1c73b38p-1, 0x1.ae68c86c9774ap-29, 0x1.a9b6628p-1, 0x1.0ea1a3033ec62p-29},
    {0x1.44cf328p-1, -0x1.7b7114f3fc4afp-28, 0x1.8bc8068p-1, 0x1.8a8ba05a743dap-28},
    {0x1.6a09e68p-1, -0x1.80c4336f74d05p-29, 0x1.6a09e68p-1, -0x1.80c4336f74d05p-29},
    {0x1.8bc8068p-1, 0x1.8a8ba05a743dap-28, 0x1.44cf328p-1, -0x1.7b7114f3fc4afp-28},
    {0x1.a9b6628p-1, 0x1.0ea1a3033ec62p-29, 0x1.1c73b38p-1, 0x1.ae68c86c9774ap-29},
    {0x1.c38b2fp-1, 0x1.80bdb0d23e9d1p-29, 0x1.e2b5d38p-2, 0x1.bd8ec78362475p-36},
    {0x1.d906bdp-1, -0x1.9ae573aea067cp-30, 0x1.87de2a8p-2, -0x1.51569d2e59dbap-30},
    {0x1.e9f4158p-1, -0x1.39d225a27d387p-29, 0x1.294063p-2, -0x1.2a60fa574a369p-30},
    {0x1.f6297dp-1, -0x1.1469faa77a357p-34, 0x1.8f8b84p-3, -0x1.cb2cfaa4da337p-30},
    {0x1.fd88dap-1, 0x1.e89292cf04139p-28, 0x1.917a6cp-4, -0x1.eb25ea0f138c7p-31},
    {0x1p0, 0, 0, 0},
    {0x1.fd88dap-1, 0x1.e89292cf04139p-28, -0x1.917a6cp-4, 0x1.eb25ea0f138c7p-31},
    {0x1.f6297dp-1, -0x1.1469faa77a357p-34, -0x1.8f8b84p-3, 0x1.cb2cfaa4da337p-30},
    {0x1.e9f4158p-1, -0x1.39d225a27d387p-29, -0x1.294063p-2, 0x1.2a60fa574a369p-30},
    {0x1.d906bdp-1, -0x1.9ae573aea067cp-30, -0x1.87de2a8p-2, 0x1.51569d2e59dbap-30},
    {0x1.c38b2fp-1, 0x1.80bdb0d23e9d1p-29, -0x1.e2b5d38p-2, -0x1.bd8ec78362475p-36},
    {0x1.a9b6628p-1, 0x1.0ea1a3033ec62p-29, -0x1.1c73b38p-1, -0x1.ae68c86c9774ap-29},
    {0x1.8bc8068p-1, 0x1.8a8ba05a743dap-28, -0x1.44cf328p-1, 0x1.7b7114f3fc4afp-28},
    {0x1.6a09e68p-1, -0x1.80c4336f74d05p-29, -0x1.6a09e68p-1, 0x1.80c4336f74d05p-29},
    {0x1.44cf328p-1, -0x1.7b7114f3fc4afp-28, -0x1.8bc8068p-1, -0x1.8a8ba05a743dap-28},
    {0x1.1c73b38p-1, 0x1.ae68c86c9774ap-29, -0x1.a9b6628p-1, -0x1.0ea1a3033ec62p-29},
    {0x1.e2b5d38p-2, 0x1.bd8ec78362475p-36, -0x1.c38b2fp-1, -0x1.80bdb0d23e9d1p-29},
    {0x1.87de2a8p-2, -0x1.51569d2e59dbap-30, -0x1.d906bdp-1, 0x1.9ae573aea067cp-30},
    {0x1.294063p-2, -0x1.2a60fa574a369p-30, -0x1.e9f4158p-1, 0x1.39d225a27d387p-29},
    {0x1.8f8b84p-3, -0x1.cb2cfaa4da337p-30, -0x1.f6297dp-1, 0x1.1469faa77a357p-34},
    {0x1.917a6cp-4, -0x1.eb25ea0f138c7p-31, -0x1.fd88dap-1, -0x1.e89292cf04139p-28},
    {0, 0, -0x1p0, 0},
    {-0x1.917a6cp-4, 0x1.eb25ea0f138c7p-31, -0x1.fd88dap-1, -0x1.e89292cf04139p-28},
    {-0x1.8f8b84p-3, 0x1.cb2cfaa4da337p-30, -0x1.f6297dp-1, 0x1.1469faa77a357p-34},
    {-0x1.294063p-2, 0x1.2a60fa574a369p-30, -0x1.e9f4158p-1, 0x1.39d225a27d387p-29},
    {-0x1.87de2a8p-2, 0x1.51569d2e59dbap-30, -0x1.d906bdp-1, 0x1.9ae573aea067cp-30},
    {-0x1.e2b5d38p-2, -0x1.bd8ec78362475p-36, -0x1.c38b2fp-1, -0x1.80bdb0d23e9d1p-29},
    {-0x1.1c73b38p-1, -0x1.ae68c86c9774ap-29, -0x1.a9b6628p-1, -0x1.0ea1a3033ec62p-29},
    {-0x1.44cf328p-1, 0x1.7b7114f3fc4afp-28, -0x1.8bc8068p-1, -0x1.8a8ba05a743dap-28},
    {-0x1.6a09e68p-1, 0x1.80c4336f74d05p-29, -0x1.6a09e68p-1, 0x1.80c4336f74d05p-29},
    {-0x1.8bc8068p-1, -0x1.8a8ba05a743dap-28, -0x1.44cf328p-1, 0x1.7b7114f3fc4afp-28},
    {-0x1.a9b6628p-1, -0x1.0ea1a3033ec62p-29, -0x1.1c73b38p-1, -0x1.ae68c86c9774ap-29},
    {-0x1.c38b2fp-1, -0x1.80bdb0d23e9d1p-29, -0x1.e2b5d38p-2, -0x1.bd8ec78362475p-36},
    {-0x1.d906bdp-1, 0x1.9ae573aea067cp-30, -0x1.87de2a8p-2, 0x1.51569d2e59dbap-30},
    {-0x1.e9f4158p-1, 0x1.39d225a27d387p-29, -0x1.294063p-2, 0x1.2a60fa574a369p-30},
    {-0x1.f6297dp-1, 0x1.1469faa77a357p-34, -0x1.8f8b84p-3, 0x1.cb2cfaa4da337p-30},
    {-0x1.fd88dap-1, -0x1.e89292cf04139p-28, -0x1.917a6cp-4, 0x1.eb25ea0f138c7p-31},
    {-0x1p0, 0, 0, 0},
    {-0x1.fd88dap-1, -0x1.e89292cf04139p-28, 0x1.917a6cp-4, -0x1.eb25ea0f138c7p-31},
    {-0x1.f6297dp-1, 0x1.1469faa77a357p-34, 0x1.8f8b84p-3, -0x1.cb2cfaa4da337p-30},
    {-0x1.e9f4158p-1, 0x1.39d225a27d387p-29, 0x1.294063p-2, -0x1.2a60fa574a369p-30},
    {-0x1.d906bdp-1, 0x1.9ae573aea067cp-30, 0x1.87de2a8p-2, -0x1.51569d2e59dbap-30},
    {-0x1.c38b2fp-1, -0x1.80bdb0d23e9d1p-29, 0x1.e2b5d38p-2, 0x1.bd8ec78362475p-36},
    {-0x1.a9b6628p-1, -0x1.0ea1a3033ec62p-29, 0x1.1c73b38p-1, 0x1.ae68c86c9774ap-29},
    {-0x1.8bc8068p-1, -0x1.8a8ba05a743dap-28, 0x1.44cf328p-1, -0x1.7b7114f3fc4afp-28},
    {-0x1.6a09e68p-1, 0x1.80c4336f74d05p-29, 0x1.6a09e68p-1, -0x1.80c4336f74d05p-29},
    {-0x1.44cf328p-1, 0x1.7b7114f3fc4afp-28, 0x1.8bc8068p-1, 0x1.8a8ba05a743dap-28},
    {-0x1.1c73b38p-1, -0x1.ae68c86c9774ap-29, 0x1.a9b6628p-1, 0x1.0ea1a3033ec62p-29},
    {-0x1.e2b5d38p-2, -0x1.bd8ec78362475p-36, 0x1.c38b2fp-1, 0x1.80bdb0d23e9d1p-29},
    {-0x1.87de2a8p-2, 0x1.51569d2e59dbap-30, 0x1.d906bdp-1, -0x1.9ae573aea067cp-30},
    {-0x1.294063p-2, 0x1.2a60fa574a369p-30, 0x1.e9f4158p-1, -0x1.39d225a27d387p-29},
    {-0x1.8f8b84p-3, 0x1.cb2cfaa4da337p-30, 0x1.f6297dp-1, -0x1.1469faa77a357p-34},
    {-0x1.917a6cp-4, 0x1.eb25ea0f138c7p-31, 0x1.fd88dap-1, 0x1.e89292cf04139p-28},
};

// The bits of 1/(2 pi), starting 64 places before the point.
static const unsigned long long turn_bits[20] = {
    0x0000000000000000, 0x28be60db9391054a, 0x7f09d5f47d4d3770, 0x36d8a5664f10e410,
    0x7f9458eaf7aef158, 0x6dc91b8e909374b8, 0x01924bba82746487, 0x3f877ac72c4a69cf,
    0xba208d7d4baed121, 0x3a671c09ad17df90, 0x4e64758e60d4ce7d, 0x272117e2ef7e4a0e,
    0xc7fe25fff7816603, 0xfbcbc462d6829b47, 0xdb4d9fb3c9f2c26d, 0xd3d18fd9a797fa8b,
    0x5d49eeb1faf97c5e, 0xcf41ce7de294a4ba, 0x9afed7ec47e35742, 0x1580cc11bf1edaea,
};
