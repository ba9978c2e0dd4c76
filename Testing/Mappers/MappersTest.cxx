// The mappers in a plain VTK program, which the sanitizers can run.

#include <gtest/gtest.h>
#include <unistd.h>
#include <vtkActor.h>
#include <vtkCamera.h>
#include <vtkFloatArray.h>
#include <vtkMyriadParticleMapper.h>
#include <vtkMyriadReader.h>
#include <vtkMyriadVolumeMapper.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkProperty.h>
#include <vtkRenderWindow.h>
#include <vtkRenderer.h>
#include <vtkUnsignedCharArray.h>

#include <filesystem>
#include <fstream>

#include "Core/Scene/ParticleProperties.h"
#include "Data/Particles.h"
#include "Readers/Frames/Open.h"
#include "Readers/Store/Pack.h"

namespace {

constexpr int kSide = 96;
constexpr double kPixelsPerUnit = 10;
constexpr int kBackends[] = {vtkMyriadMapper::CPU_BACKEND, vtkMyriadMapper::OPENGL_BACKEND};

void addArray(vtkPolyData* data, const char* name, std::vector<float> tuple) {
  vtkNew<vtkFloatArray> array;
  array->SetName(name);
  array->SetNumberOfComponents(static_cast<int>(tuple.size()));
  for (vtkIdType i = 0; i < data->GetNumberOfPoints(); ++i) array->InsertNextTypedTuple(tuple.data());
  data->GetPointData()->AddArray(array);
}

/// `side` cubed points about the origin.
vtkSmartPointer<vtkPolyData> cube(int side, double step = 1) {
  vtkNew<vtkPoints> points;
  for (int i = 0; i < side * side * side; ++i) {
    const myriad::Vec3d p =
        (myriad::Vec3i{i % side, i / side % side, i / side / side}.as<double>() - (side - 1) / 2.0) * step;
    points->InsertNextPoint(&p.x);
  }
  auto data = vtkSmartPointer<vtkPolyData>::New();
  data->SetPoints(points);
  return data;
}

class Mappers : public testing::Test {
 protected:
  void SetUp() override {
    actor->GetProperty()->SetAmbient(1);
    renderer->AddActor(actor);
    renderer->GetActiveCamera()->ParallelProjectionOn();
    renderer->GetActiveCamera()->SetParallelScale(kSide / 2.0 / kPixelsPerUnit);
    renderer->GetActiveCamera()->SetPosition(0, 0, 50);
    renderer->GetActiveCamera()->SetClippingRange(1, 100);
    window->SetOffScreenRendering(true);
    window->SetMultiSamples(0);
    window->SetSize(kSide, kSide);
    window->AddRenderer(renderer);
  }

  /// The area that shows, in the data's units.
  double area(vtkMyriadMapper* mapper) {
    actor->SetMapper(mapper);
    window->Render();
    vtkNew<vtkUnsignedCharArray> pixels;
    window->GetPixelData(0, 0, kSide - 1, kSide - 1, 1, pixels);
    int covered = 0;
    for (int i = 0; i < 3 * kSide * kSide; i += 3)
      covered += pixels->GetValue(i) + pixels->GetValue(i + 1) + pixels->GetValue(i + 2) > 0;
    return covered / kPixelsPerUnit / kPixelsPerUnit;
  }

  vtkNew<vtkActor> actor;
  vtkNew<vtkRenderer> renderer;
  vtkNew<vtkRenderWindow> window;
};

TEST_F(Mappers, GlyphsHaveTheirOutlinesAndFollowEachChange) {
  const auto data = cube(1);
  addArray(data, "size", {3});
  addArray(data, "axes", {4, 2, 1});
  addArray(data, "moment", {1, 0, 0});
  for (const int backend : kBackends) {
    vtkNew<vtkMyriadParticleMapper> mapper;
    mapper->SetInputDataObject(data);
    mapper->SetBackend(backend);
    mapper->SetRadius(2);
    EXPECT_NEAR(area(mapper), myriad::kPi * 4, 0.2);
    mapper->SetArrayProperty("ParticleRadiusArray", "size");
    EXPECT_NEAR(area(mapper), myriad::kPi * 9, 0.3);
    mapper->SetShape(vtkMyriadParticleMapper::ELLIPSOID);
    mapper->SetAxesArray("axes");
    EXPECT_NEAR(area(mapper), myriad::kPi * 8, 0.3);
    mapper->SetProperty("ParticleAxesAreDiameters", 1);
    EXPECT_NEAR(area(mapper), myriad::kPi * 2, 0.2);
    mapper->SetShape(vtkMyriadParticleMapper::DIPOLE);
    mapper->SetOrientationArray("moment");
    mapper->SetDipoleLength(vtkMyriadParticleMapper::BAR_RADIUS, 1);
    mapper->SetDipoleArray(vtkMyriadParticleMapper::BAR_LENGTH, "size");
    actor->GetProperty()->SetOpacity(0.5);
    EXPECT_NEAR(area(mapper), 2 * 3, 0.2);
    actor->GetProperty()->SetOpacity(1);
    EXPECT_TRUE(mapper->UsesArray("moment"));
    EXPECT_FALSE(mapper->UsesArray("axes"));
  }
}

TEST_F(Mappers, ALoneKernelHasItsIsosurfaceAndVolume) {
  for (const int backend : kBackends) {
    vtkNew<vtkMyriadVolumeMapper> mapper;
    mapper->SetInputDataObject(cube(1));
    mapper->SetBackend(backend);
    mapper->SetKernelRadius(4);
    EXPECT_NEAR(area(mapper), myriad::kPi * 4, 0.4);  // 0.5 is at half the radius
    mapper->SetMode(vtkMyriadVolumeMapper::VOLUME);
    EXPECT_NEAR(area(mapper), myriad::kPi * 13, myriad::kPi * 3);  // up to its faint rim
  }
}

TEST_F(Mappers, ThinsWhileInteractingOnlyIfTooSlow) {
  for (const int backend : kBackends) {
    vtkNew<vtkMyriadParticleMapper> mapper;
    mapper->SetInputDataObject(cube(40, 0.2));
    mapper->SetBackend(backend);
    mapper->SetCulling(vtkMyriadParticleMapper::NO_CULLING);
    mapper->SetRadius(0.15);
    const auto drawnAtRate = [&](double rate) {
      window->SetDesiredUpdateRate(rate);
      EXPECT_NEAR(area(mapper), 8.1 * 8.1, 2);
      return mapper->GetGlyphsDrawn();
    };
    constexpr double kStill = 0.002, kUnreachable = 1e12;
    EXPECT_EQ(drawnAtRate(kStill), 64000);
    EXPECT_LT(drawnAtRate(kUnreachable), 40000);
    EXPECT_EQ(drawnAtRate(kStill), 64000);
    mapper->SetProbabilisticCulling(vtkMyriadParticleMapper::NEVER);
    EXPECT_EQ(drawnAtRate(kUnreachable), 64000);
  }
}

TEST_F(Mappers, ShortStepsEndInThePictureOfOneFrame) {
  const auto pictureOf = [&](vtkMyriadMapper* mapper) {
    actor->SetMapper(mapper);
    window->Render();
    vtkNew<vtkUnsignedCharArray> pixels;
    window->GetPixelData(0, 0, 299, 299, 1, pixels);
    return std::vector<unsigned char>(pixels->Begin(), pixels->End());
  };
  window->SetSize(300, 300);
  actor->RotateWXYZ(40, 1, 2, 0);
  vtkNew<vtkMyriadParticleMapper> atOnce, inSteps;
  for (vtkMyriadParticleMapper* mapper : {atOnce.Get(), inSteps.Get()}) {
    mapper->SetInputDataObject(cube(4, 2));
    mapper->SetSamples(4);
    mapper->SetAmbientOcclusion(vtkMyriadParticleMapper::TRACED_OCCLUSION);
    mapper->SetShadows(true);
  }
  const std::vector<unsigned char> finished = pictureOf(atOnce);
  inSteps->SetRefineSeconds(0);
  EXPECT_FALSE(pictureOf(inSteps) == finished);
  EXPECT_EQ(inSteps->GetRefinement(), 0);
  inSteps->SetRefineSeconds(1e-9);
  int steps = 0;
  for (; steps < 50 && inSteps->GetRefinement() < 1; ++steps) pictureOf(inSteps);
  EXPECT_TRUE(steps > 2 && steps < 50) << steps;
  EXPECT_TRUE(pictureOf(inSteps) == finished);
}

TEST_F(Mappers, DrawAStoreFromDisk) {
  const std::string path = testing::TempDir() + "mappers" + std::to_string(getpid());
  std::ofstream(path + ".xyz") << "2\nProperties=species:S:1:pos:R:3:w:R:1\nA -2 0 0 1\nA 2 0 0 0\n";
  myriad::PackOptions options;
  options.output = path + ".myriad";
  myriad::pack(*myriad::openTrajectory({path + ".xyz"}), options);
  vtkNew<vtkMyriadReader> reader;
  reader->AddFileName(options.output.c_str());
  reader->SetStoreParticles(vtkMyriadReader::NO_PARTICLES);
  for (const int backend : kBackends) {
    vtkNew<vtkMyriadParticleMapper> spheres;
    vtkNew<vtkMyriadVolumeMapper> surface;
    for (vtkMyriadMapper* mapper : std::initializer_list<vtkMyriadMapper*>{spheres, surface}) {
      mapper->SetInputConnection(reader->GetOutputPort());
      mapper->SetBackend(backend);
    }
    EXPECT_NEAR(area(spheres), 2 * myriad::kPi * 4, 0.4);
    surface->SetKernelRadius(3);
    surface->SetWeightArray("w");
    EXPECT_NEAR(area(surface), myriad::kPi * 2.25, 0.3);
  }
  for (const char* extension : {".xyz", ".myriad"}) std::filesystem::remove(path + extension);
}

TEST(Trees, BelongToTheirPositions) {
  const auto treeOf = [](vtkPolyData* data) {
    return myriad::Particles::of(data)->points(myriad::Quantization::Bits16, nullptr).tree;
  };
  const auto data = cube(5);
  const myriad::TreePointer tree = treeOf(data);
  vtkNew<vtkPolyData> shallow, deep;
  shallow->ShallowCopy(data);
  deep->DeepCopy(data);
  EXPECT_EQ(treeOf(shallow), tree);
  EXPECT_NE(treeOf(deep), tree);
  EXPECT_EQ(treeOf(data), tree);
  data->GetPoints()->Modified();
  EXPECT_NE(treeOf(data), tree);
}

TEST(Derived, IsRemadeForWhatItReadAndNothingElse) {
  myriad::ParticleProperties properties;
  myriad::Derived derived;
  std::uint64_t stamp = 1;
  const auto isRemade = [&] {
    bool remade = false;
    derived.refresh({properties, [&](const std::string&) { return stamp; }, ""}, [&] {
      remade = true;
      if (properties.radiusArray().empty()) properties.radius();
    });
    return remade;
  };
  EXPECT_TRUE(isRemade());
  properties.setNumber("ParticleDepthCue", 1);
  EXPECT_FALSE(isRemade());
  properties.setNumber("ParticleRadius", NAN);
  EXPECT_TRUE(isRemade());
  EXPECT_FALSE(isRemade());
  properties.setArray("ParticleRadiusArray", "size");
  EXPECT_TRUE(isRemade());
  properties.setNumber("ParticleRadius", 2);
  EXPECT_FALSE(isRemade());
  ++stamp;
  EXPECT_TRUE(isRemade());
  EXPECT_THROW(properties.setNumber("ParticleRadiusArray", 1), std::invalid_argument);
}

}  // namespace
