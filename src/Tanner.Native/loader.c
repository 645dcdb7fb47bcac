/* Finds the best engine that this processor can run, beside this file, and passes every call on to it. An engine that
 * is built for a level that the processor lacks would abort the process, so the choice cannot be made inside one. */
#define _GNU_SOURCE
#define _CRT_SECURE_NO_WARNINGS
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef _WIN32
#include <intrin.h>
#include <windows.h>
#define TANNER_API __declspec(dllexport)
#else
#include <dlfcn.h>
#include <pthread.h>
#include <stdatomic.h>
#include <unistd.h>
#endif

#include "tanner.h"

#define FUNCTIONS(F) \
    F(free, (tanner_handle a), (a)) \
    F(code_create, (const char *a, tanner_handle *b), (a, b)) \
    F(code_from_matrix, (int64_t a, int64_t b, const double *c, int64_t d, const char *e, tanner_handle *f), (a, b, \
      c, d, e, f)) \
    F(code_sizes, (tanner_handle a, tanner_sizes *b), (a, b)) \
    F(code_matrix, (tanner_handle a, int64_t *b, int32_t *c, int64_t d), (a, b, c, d)) \
    F(encode, (tanner_handle a, const uint8_t *b, int64_t c, uint8_t *d, int64_t e), (a, b, c, d, e)) \
    F(decoder_create, (tanner_handle a, const char *b, tanner_handle *c), (a, b, c)) \
    F(decode, (tanner_handle a, int32_t b, const void *c, int64_t d, uint8_t *e, int64_t f, float *g, tanner_outcome \
      *h, int64_t i, tanner_handle j), (a, b, c, d, e, f, g, h, i, j)) \
    F(harq_create, (tanner_handle *a), (a)) \
    F(harq_reset, (tanner_handle a), (a)) \
    F(modem_create, (const char *a, int32_t *b, tanner_handle *c), (a, b, c)) \
    F(modulate, (tanner_handle a, const uint8_t *b, int64_t c, double *d, int64_t e), (a, b, c, d, e)) \
    F(demodulate, (tanner_handle a, const double *b, const double *c, int64_t d, double e, float *f, int64_t g), (a, \
      b, c, d, e, f, g)) \
    F(job_start, (const char *a, const tanner_handle *b, int64_t c, const char *d, tanner_handle *e), (a, b, c, d, \
      e)) \
    F(job_wait, (tanner_handle a, tanner_progress *b), (a, b)) \
    F(job_rows, (tanner_handle a, int64_t *b), (a, b)) \
    F(job_number, (tanner_handle a, int64_t b, const char *c, double *d), (a, b, c, d)) \
    F(job_json, (tanner_handle a, int64_t *b, char *c, int64_t d), (a, b, c, d))

enum { MAX_PATH_LENGTH = 4096 };

#define POINTER(name, parameters, arguments) tanner_status(*name) parameters;
static struct {
    FUNCTIONS(POINTER)
    const char *(*message)(void);
    int32_t (*settle)(int32_t is_child);
} engine;

static const char *level = "";

/* Why no call can be passed on; empty if all is well. */
static char refusal[MAX_PATH_LENGTH + 256];

#if defined(__x86_64__) || defined(_M_X64)
static const char *const levels[] = {"x86-64-v2", "x86-64-v3", "x86-64-v4"};
enum { EBX = 1, ECX = 2 };

#ifdef _WIN32
static int has(unsigned leaf, int reg, unsigned bits)
{
    int registers[4];
    __cpuid(registers, (int)(leaf & 0x80000000u));
    unsigned last_leaf = (unsigned)registers[0];
    __cpuidex(registers, (int)leaf, 0);
    return leaf <= last_leaf && ((unsigned)registers[reg] & bits) == bits;
}
#else
#include <cpuid.h>
static int has(unsigned leaf, int reg, unsigned bits)
{
    unsigned registers[4];
    int is_known = __get_cpuid_count(leaf, 0, registers, registers + 1, registers + 2, registers + 3);
    return is_known && (registers[reg] & bits) == bits;
}
#endif

/* Whether the system saves these registers for a thread. */
static int saves(unsigned states)
{
#ifdef _MSC_VER
    unsigned saved = (unsigned)_xgetbv(0);
#else
    unsigned saved;
    __asm__ volatile("xgetbv" : "=a"(saved) : "c"(0) : "edx");
#endif
    return (saved & states) == states;
}

static int usable_levels(void)
{
    const unsigned sse_and_popcnt = 0x00982201, avx_fma_f16c_movbe = 0x38401000, lzcnt = 0x20;
    const unsigned avx2_and_bmi = 0x128, avx512 = 0xD0030000, ymm = 0x06, zmm = 0xE6;
    int v2 = has(1, ECX, sse_and_popcnt);
    int avx = v2 && has(1, ECX, avx_fma_f16c_movbe) && saves(ymm);
    int v3 = avx && has(7, EBX, avx2_and_bmi) && has(0x80000001, ECX, lzcnt);
    int v4 = v3 && has(7, EBX, avx512) && saves(zmm);
    return v2 + v3 + v4;
}
#else
static const char *const levels[] = {"arm64"};
static int usable_levels(void) { return 1; }
#endif

#ifdef _WIN32
static void *open_engine(void)
{
    HMODULE self;
    wchar_t path[MAX_PATH_LENGTH + 32];
    DWORD flags = GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_PIN;
    GetModuleHandleExW(flags, (LPCWSTR)(void *)refusal, &self);
    GetModuleFileNameW(self, path, MAX_PATH_LENGTH);
    swprintf(wcsrchr(path, L'\\') + 1, 32, L"tanner-%hs.dll", level);
    void *library = LoadLibraryW(path);
    if (!library) {
        snprintf(refusal, sizeof refusal, "Cannot load tanner-%s.dll: error %lu.", level, GetLastError());
    }
    return library;
}

static void *find(void *library, const char *name) { return (void *)GetProcAddress(library, name); }
#else
#ifdef __APPLE__
#define ENDING "dylib"
#else
#define ENDING "so"
#endif

static char own_path[MAX_PATH_LENGTH];

/* The name may be relative, and the program may change its folder before its first call. */
__attribute__((constructor)) static void find_own_path(void)
{
    Dl_info self;
    char *path = dladdr(refusal, &self) ? realpath(self.dli_fname, NULL) : NULL;
    snprintf(own_path, sizeof own_path, "%s", path ? path : "./");
    free(path);
}

static void *open_engine(void)
{
    char path[MAX_PATH_LENGTH + 32];
    int folder_length = (int)(strrchr(own_path, '/') - own_path);
    snprintf(path, sizeof path, "%.*s/tanner-%s." ENDING, folder_length, own_path, level);
    void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    if (!library) {
        snprintf(refusal, sizeof refusal, "Cannot load Tanner's engine: %s", dlerror());
    }
    return library;
}

static void *find(void *library, const char *name) { return dlsym(library, name); }
#endif

static void link_function(void *library, const char *name, void *pointer)
{
    void *function = find(library, name);
    memcpy(pointer, &function, sizeof function);
    if (!function) {
        snprintf(refusal, sizeof refusal, "The engine for %s lacks %s. Its files are of two versions.", level, name);
    }
}

static void load(void)
{
    const char *asked = getenv("TANNER_LEVEL");
    int count = usable_levels();
    while (asked && *asked && count > 0 && strcmp(asked, levels[count - 1]) != 0) {
        count--;
    }
    if (count == 0) {
        const char *wanted = asked && *asked ? asked : levels[0];
        snprintf(refusal, sizeof refusal, "This processor cannot run the level '%.40s'.", wanted);
        return;
    }

    level = levels[count - 1];
    void *library = open_engine();
    if (library) {
#define LINK(name, parameters, arguments) link_function(library, "engine_" #name, &engine.name);
        FUNCTIONS(LINK)
        LINK(message, , )
        LINK(settle, , )
    }
}

#ifdef _WIN32
static BOOL CALLBACK start(PINIT_ONCE once, PVOID parameter, PVOID *context)
{
    (void)once, (void)parameter, (void)context;
    load();
    return TRUE;
}

static void enter(void)
{
    static INIT_ONCE once = INIT_ONCE_STATIC_INIT;
    InitOnceExecuteOnce(&once, start, NULL, NULL);
}

static void leave(void) {}
#else
/* A child has only the thread that forked. The engine's collector would wait for ever for any other that was at work,
 * so a fork waits for the calls in hand to end, and a child that still lost a thread refuses all calls. */
static pthread_mutex_t gate = PTHREAD_MUTEX_INITIALIZER;
static atomic_int calls;
static int is_settled, is_child;

static void before_fork(void)
{
    pthread_mutex_lock(&gate);
    while (atomic_load(&calls) > 0) {
        usleep(100);
    }
    is_settled = *refusal || engine.settle(is_child);
}

static void in_parent(void) { pthread_mutex_unlock(&gate); }

static void in_child(void)
{
    is_child = 1;
    if (!is_settled) {
        strcpy(refusal, "This process was forked while a job of Tanner's was running. Fork before or after, or spawn.");
    }
    pthread_mutex_unlock(&gate);
}

static void start(void)
{
    load();
    pthread_atfork(before_fork, in_parent, in_child);
}

static void enter(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, start);
    pthread_mutex_lock(&gate);
    atomic_fetch_add(&calls, 1);
    pthread_mutex_unlock(&gate);
}

static void leave(void) { atomic_fetch_sub(&calls, 1); }
#endif

#define FORWARD(name, parameters, arguments) \
    tanner_status tanner_##name parameters \
    { \
        enter(); \
        tanner_status status = *refusal ? TANNER_FAILED : engine.name arguments; \
        leave(); \
        return status; \
    }
FUNCTIONS(FORWARD)

const char *tanner_message(void)
{
    enter();
    const char *message = *refusal ? refusal : engine.message();
    leave();
    return message;
}

const char *tanner_level(void)
{
    enter();
    leave();
    return level;
}

const char *tanner_version(void) { return TANNER_VERSION; }
