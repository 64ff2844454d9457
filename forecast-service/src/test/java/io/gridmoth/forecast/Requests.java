package io.gridmoth.forecast;

import jakarta.ws.rs.core.MultivaluedHashMap;
import jakarta.ws.rs.core.UriInfo;
import java.lang.reflect.Proxy;

final class Requests {
    private Requests() {}

    /** An address of which only the query can be read, with each parameter as {@code name=value}. */
    static UriInfo withQuery(String... parameters) {
        MultivaluedHashMap<String, String> query = new MultivaluedHashMap<>();
        for (String parameter : parameters) {
            String[] sides = parameter.split("=", 2);
            query.add(sides[0], sides[1]);
        }
        return (UriInfo) Proxy.newProxyInstance(
                UriInfo.class.getClassLoader(), new Class<?>[] {UriInfo.class}, (proxy, method, arguments) -> query);
    }
}
