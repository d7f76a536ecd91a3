// Methods that do their work once in a process, for whichever test needs it first. No test is charged for
// what is allocated under them, since the order of the tests would then matter.
#pragma once

#include <array>
#include <string_view>

namespace edenvm::tools::report {

inline constexpr auto kSetUpMethods = std::to_array<std::string_view>({
    "*.<clinit>",
    "java.lang.ThreadLocal.setInitialValue",
    "java.util.ServiceLoader$*",

    // Locales, time zones and charsets.
    "java.util.ResourceBundle.getBundleImpl",
    "java.util.Locale.getFormatLocale",
    "java.util.Locale.getDisplayLocale",
    "java.util.TimeZone.setDefaultZone",
    "java.util.TimeZone.toZoneId0",
    "java.util.Calendar.setWeekCountData",
    "java.util.Currency.getInstance",
    "java.text.DateFormatSymbols.initializeData",
    "sun.util.locale.provider.LocaleProviderAdapter.getAdapter",
    "sun.util.locale.provider.LocaleProviderAdapter.forType",
    "sun.util.locale.provider.LocaleResources.*",
    "sun.util.locale.provider.*.getLocaleResources",
    "sun.util.locale.provider.LocaleServiceProviderPool.findProviders",
    "sun.util.locale.provider.*.isSupportedLocale",
    "sun.util.resources.Bundles.*",
    "java.time.format.DateTimeTextProvider.findStore",
    "java.time.zone.TzdbZoneRulesProvider.provideRules",
    "java.time.zone.ZoneRules.findTransitionArray",
    "java.nio.charset.Charset.lookup2",

    // Security providers, loggers and the buffers of native calls.
    "sun.security.jca.ProviderConfig.getProvider",
    "sun.security.provider.NativePRNG$RandomIO.getMixRandom",
    "java.security.Provider$Service.getDefaultConstructor",
    "java.util.logging.LogManager.demandLogger",
    "sun.nio.ch.Util.getTemporaryDirectBuffer",
    "sun.nio.fs.NativeBuffers.allocNativeBuffer",

    // The caches of reflection and serialization.
    "java.lang.Class.privateGet*",
    "java.lang.Class.reflectionData",
    "java.lang.Class.getEnumConstantsShared",
    "java.lang.Class.enumConstantDirectory",
    "java.lang.Class.createAnnotationData",
    "java.lang.Class.getGenericInfo",
    "java.lang.Class.getSimpleName",
    "java.lang.Class.getPackageName",
    "java.lang.Class.getName",
    "java.lang.ClassValue.getFromHashMap",
    "java.lang.reflect.Executable.declaredAnnotations",
    "java.lang.reflect.Field.declaredAnnotations",
    "java.lang.reflect.*.acquire*Accessor",
    "java.lang.reflect.AccessibleObject.slowVerifyAccess",
    "java.io.ObjectStreamClass.<init>",
    "java.io.ObjectStreamClass.getClassDataLayout0",

    // Classes that are generated while the program runs, and method handles that link themselves.
    "jdk.internal.reflect.MethodAccessorGenerator.*",
    "java.lang.reflect.Proxy$ProxyBuilder.*",
    "java.lang.invoke.InvokerBytecodeGenerator.*",
    "java.lang.invoke.LambdaForm.*",
    "java.lang.invoke.ClassSpecializer.findSpecies",
    "java.lang.invoke.DirectMethodHandle.ensureInitialized",
    "java.lang.invoke.VarForm.resolveMemberName",
    "java.lang.invoke.VarHandle.accessModeType",
    "net.bytebuddy.TypeCache.findOrInsert",
    "org.objenesis.ObjenesisBase.getInstantiatorOf",

    // Jackson's caches.
    "com.fasterxml.jackson.core.sym.*",
    "com.fasterxml.jackson.core.json.*.addName",
    "com.fasterxml.jackson.core.util.BufferRecycler.?alloc",
    "com.fasterxml.jackson.core.util.BufferRecyclers.*",
    "com.fasterxml.jackson.core.io.JsonStringEncoder.quoteAs*",
    "com.fasterxml.jackson.databind.ObjectMapper._findRootDeserializer",
    "com.fasterxml.jackson.databind.SerializerProvider.find*Serializer",
    "com.fasterxml.jackson.databind.deser.DeserializerCache.*",
    "com.fasterxml.jackson.databind.ser.SerializerCache.*",
    "com.fasterxml.jackson.databind.ser.impl.PropertySerializerMap.findAndAdd*",
    "com.fasterxml.jackson.databind.type.TypeFactory._fromClass",
});

}  // namespace edenvm::tools::report
