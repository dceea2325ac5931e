/// Names one of a graph's vertices, which are numbered from 0 with few gaps or none.
pub trait Vertex: Copy {
    fn index(self) -> usize;
}

impl Vertex for usize {
    #[inline]
    fn index(self) -> usize {
        self
    }
}
