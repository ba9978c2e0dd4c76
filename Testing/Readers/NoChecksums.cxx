// For the fuzzer and the packer of its seeds: with real checksums, no mutation of a store would get past
// them.
extern "C" unsigned long __wrap_crc32_z(unsigned long, const unsigned char*, unsigned long) { return 0; }
