//! Derives an operator's forms on values and references from `left op= &right`.

macro_rules! derive_operator {
    ($Left:ty, $Right:ty, $Op:ident $op:ident, $OpAssign:ident $op_assign:ident) => {
        impl std::ops::$OpAssign<$Right> for $Left {
            fn $op_assign(&mut self, right: $Right) {
                std::ops::$OpAssign::$op_assign(self, &right);
            }
        }

        derive_operator!(@binary $Left, $Right, $Op $op, $OpAssign $op_assign);
        derive_operator!(@binary $Left, &$Right, $Op $op, $OpAssign $op_assign);
    };
    (@binary $Left:ty, $Right:ty, $Op:ident $op:ident, $OpAssign:ident $op_assign:ident) => {
        impl std::ops::$Op<$Right> for $Left {
            type Output = $Left;

            fn $op(mut self, right: $Right) -> $Left {
                std::ops::$OpAssign::$op_assign(&mut self, right);
                self
            }
        }

        impl std::ops::$Op<$Right> for &$Left {
            type Output = $Left;

            fn $op(self, right: $Right) -> $Left {
                std::ops::$Op::$op(self.clone(), right)
            }
        }
    };
    ($Left:ty, $Right:ty) => {
        derive_operator!($Left, $Right, Add add, AddAssign add_assign);
        derive_operator!($Left, $Right, Sub sub, SubAssign sub_assign);
        derive_operator!($Left, $Right, Mul mul, MulAssign mul_assign);
        derive_operator!($Left, $Right, Div div, DivAssign div_assign);
    };
}

pub(crate) use derive_operator;
