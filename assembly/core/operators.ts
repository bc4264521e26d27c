// Gives v128 the + - * / of two f64 lanes. No source can extend a class of the standard library, so the
// build moves these methods onto V128: see bindings/tooling/kernel-transform.js.

// biome-ignore lint/complexity/noStaticOnlyClass: only a method can overload an operator
export abstract class LaneOperators {
  @inline
  @operator("+")
  static add(a: v128, b: v128): v128 {
    return f64x2.add(a, b);
  }

  @inline
  @operator("-")
  static subtract(a: v128, b: v128): v128 {
    return f64x2.sub(a, b);
  }

  @inline
  @operator("*")
  static multiply(a: v128, b: v128): v128 {
    return f64x2.mul(a, b);
  }

  @inline
  @operator("/")
  static divide(a: v128, b: v128): v128 {
    return f64x2.div(a, b);
  }
}
