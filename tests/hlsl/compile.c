// compile.exe fxc|dxc FILE: compiles the pixel shader `main` with the Microsoft compiler whose DLL is
// beside this program, and prints whatever it says. DXC's warnings are errors.

#define COBJMACROS
#include <windows.h>

#include <d3dcompiler.h>
#include <stdio.h>
#include <string.h>

// DXC's interfaces have no header in MinGW, so its methods are called by their places in the table.
#define METHOD(object, place, type) ((type)(*(void (***)(void))(object))[place])
enum { COMPILE = 3, GET_STATUS = 3, GET_ERRORS = 5 };
enum { UTF8 = 65001 };

typedef struct {
    const char *text;
    size_t size;
    UINT encoding;
} Source;

typedef HRESULT(WINAPI *CreateInstance)(const GUID *, const GUID *, void **);
typedef HRESULT(WINAPI *Compile)(void *, const Source *, const wchar_t **, UINT32, void *, const GUID *, void **);
typedef HRESULT(WINAPI *GetStatus)(void *, HRESULT *);
typedef HRESULT(WINAPI *GetErrors)(void *, ID3DBlob **);

static const GUID COMPILER_CLASS = {0x73e22d93, 0xe6ce, 0x47f3, {0xb5, 0xbf, 0xf0, 0x66, 0x4f, 0x39, 0xc1, 0xb0}};
static const GUID COMPILER = {0x228b4687, 0x5a6a, 0x4730, {0x90, 0x0c, 0x97, 0x02, 0xb2, 0x20, 0x3f, 0x54}};
static const GUID RESULT = {0x58346cda, 0xdde7, 0x4497, {0x94, 0x61, 0x6f, 0x87, 0xaf, 0x5e, 0x06, 0x59}};

static void (*find(const char *library, const char *function))(void) {
    HMODULE module = LoadLibraryA(library);
    FARPROC found = module ? GetProcAddress(module, function) : NULL;
    if (!found) {
        fprintf(stderr, "cannot load %s\n", library);
        exit(2);
    }
    return (void (*)(void))found;
}

static HRESULT fxc(const Source *source, ID3DBlob **messages) {
    pD3DCompile compile = (pD3DCompile)find("d3dcompiler_47.dll", "D3DCompile");
    ID3DBlob *code = NULL;
    return compile(source->text, source->size, "shader", NULL, NULL, "main", "ps_5_0", 0, 0, &code, messages);
}

static HRESULT dxc(const Source *source, ID3DBlob **messages) {
    const wchar_t *arguments[] = {L"-T", L"ps_6_0", L"-E", L"main", L"-WX"};
    void *compiler = NULL;
    void *result = NULL;
    HRESULT status = ((CreateInstance)find("dxcompiler.dll", "DxcCreateInstance"))(&COMPILER_CLASS, &COMPILER, &compiler);
    if (SUCCEEDED(status)) {
        status = METHOD(compiler, COMPILE, Compile)(compiler, source, arguments, ARRAYSIZE(arguments), NULL, &RESULT, &result);
    }
    if (SUCCEEDED(status)) {
        METHOD(result, GET_ERRORS, GetErrors)(result, messages);
        METHOD(result, GET_STATUS, GetStatus)(result, &status);
    }
    return status;
}

int main(int count, char **arguments) {
    static char text[1 << 20];
    FILE *file = count == 3 ? fopen(arguments[2], "rb") : NULL;
    if (!file) {
        fputs("usage: compile fxc|dxc FILE\n", stderr);
        return 2;
    }
    const Source source = {text, fread(text, 1, sizeof text, file), UTF8};
    fclose(file);

    ID3DBlob *messages = NULL;
    const HRESULT status = strcmp(arguments[1], "fxc") == 0 ? fxc(&source, &messages) : dxc(&source, &messages);
    if (messages) {
        printf("%.*s", (int)ID3D10Blob_GetBufferSize(messages), (const char *)ID3D10Blob_GetBufferPointer(messages));
    }
    return FAILED(status);
}
